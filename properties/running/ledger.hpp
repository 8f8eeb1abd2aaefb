#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace hashcheck::properties::detail {

/// The blocks that the tables of a run hold. It serves operator new, so it takes its own memory from malloc.
class Ledger {
 public:
  static constexpr std::size_t default_limit = std::size_t{1} << 30;

  /// Starts afresh, and records.
  void open();
  void close();

  /// Throws std::bad_alloc if a fault is due, or the block would pass the limit.
  void admit(std::size_t size);
  void add(const void* block, std::size_t size);
  /// Tells the ledger that is open, on whichever thread: a std::thread frees what its parent allocated. A block that
  /// was not recorded is ignored.
  static void note_freed(const void* block) noexcept;

  std::size_t bytes() const { return bytes_.load(std::memory_order_relaxed); }

  bool recording = false;
  std::size_t limit = default_limit;
  std::size_t refused_bytes = 0;  ///< What would have been held, had the limit not stopped it.

 private:
  struct Slot {
    const void* block;
    std::size_t size;
  };

  void remove(const void* block) noexcept;
  std::size_t home_of(const void* block) const;
  std::size_t slot_of(const void* block) const;
  void grow();

  static inline constinit std::atomic<Ledger*> opened_{nullptr};

  Slot* slots_ = nullptr;
  std::size_t slot_count_ = 0;
  std::size_t blocks_ = 0;
  std::atomic<std::size_t> bytes_{0};
};

inline constinit thread_local Ledger ledger;

/// Turns recording on or off for a scope. Frees are always noted.
class Recording {
 public:
  explicit Recording(bool on) : before_(std::exchange(ledger.recording, on)) { fence(); }
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;
  ~Recording() {
    fence();
    ledger.recording = before_;
  }

 private:
  /// The compiler may assume that operator new reads no variable of ours.
  static void fence() { std::atomic_signal_fence(std::memory_order_seq_cst); }

  bool before_;
};

/// False where the program, or a sanitizer that is linked statically, has an operator new of its own.
bool allocations_are_seen();

}  // namespace hashcheck::properties::detail
