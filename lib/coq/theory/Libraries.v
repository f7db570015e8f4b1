Set Warnings "-ambiguous-paths".
From Coq Require Export Bool List Lia QArith Qround Qreals Reals Lra.
From Coquelicot Require Export Coquelicot.
Export ListNotations.
Open Scope R_scope.
