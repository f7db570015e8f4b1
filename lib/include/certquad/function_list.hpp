#pragma once

// Every function of the language: its name, its definition in lib/functions/catalogue, and its number of
// arguments. A FORMULA is written in terms of the others. A new function goes at the end.
#define CERTQUAD_FUNCTIONS(ANALYTIC, FORMULA) \
  ANALYTIC(exp, Exp, 1)                       \
  ANALYTIC(log, Log, 1)                       \
  FORMULA(sqrt, Sqrt, 1)                      \
  ANALYTIC(sin, Sin, 1)                       \
  ANALYTIC(cos, Cos, 1)                       \
  ANALYTIC(tan, Tan, 1)                       \
  FORMULA(abs, Abs, 1)                        \
  ANALYTIC(expm1, Expm1, 1)                   \
  ANALYTIC(log1p, Log1p, 1)                   \
  FORMULA(log2, Log2, 1)                      \
  FORMULA(log10, Log10, 1)                    \
  FORMULA(cbrt, Cbrt, 1)                      \
  FORMULA(cot, Cot, 1)                        \
  FORMULA(sec, Sec, 1)                        \
  FORMULA(csc, Csc, 1)                        \
  ANALYTIC(asin, Asin, 1)                     \
  ANALYTIC(acos, Acos, 1)                     \
  ANALYTIC(atan, Atan, 1)                     \
  ANALYTIC(sinh, Sinh, 1)                     \
  ANALYTIC(cosh, Cosh, 1)                     \
  ANALYTIC(tanh, Tanh, 1)                     \
  ANALYTIC(sech, Sech, 1)                     \
  ANALYTIC(asinh, Asinh, 1)                   \
  ANALYTIC(acosh, Acosh, 1)                   \
  ANALYTIC(atanh, Atanh, 1)                   \
  ANALYTIC(erf, Erf, 1)                       \
  ANALYTIC(erfc, Erfc, 1)                     \
  ANALYTIC(sinc, Sinc, 1)                     \
  FORMULA(sign, Sign, 1)                      \
  FORMULA(floor, Floor, 1)                    \
  FORMULA(ceil, Ceil, 1)                      \
  FORMULA(min, Min, 2)                        \
  FORMULA(max, Max, 2)

// The parameters of a function of terms, by their number.
#define CERTQUAD_TERMS_1 const Term& x
#define CERTQUAD_TERMS_2 const Term &x, const Term &y
