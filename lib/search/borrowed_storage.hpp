#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// Lends a list this thread's spare storage. Fresh pages would cost more than the panels in them.
class BorrowedStorage {
 public:
  explicit BorrowedStorage(std::vector<Cell>& list) : list_(list) {
    if (spare.empty()) return;
    std::ranges::move(list_, std::back_inserter(spare.back()));
    list_ = std::move(spare.back());
    spare.pop_back();
  }
  ~BorrowedStorage() {
    list_.clear();
    if (spare.size() < spare.capacity()) spare.push_back(std::move(list_));
  }
  BorrowedStorage(const BorrowedStorage&) = delete;
  BorrowedStorage& operator=(const BorrowedStorage&) = delete;

 private:
  static std::vector<std::vector<Cell>> with_room() {
    std::vector<std::vector<Cell>> lists;
    lists.reserve(4);
    return lists;
  }

  static inline thread_local std::vector<std::vector<Cell>> spare = with_room();
  std::vector<Cell>& list_;
};

}  // namespace certquad::detail
