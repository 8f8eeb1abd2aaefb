#pragma once

#include <hashcheck/tables/detail/first_entry_hint.hpp>
#include <hashcheck/tables/detail/tagged_cells.hpp>
#include <limits>
#include <tuple>
#include <vector>

namespace hashcheck::detail {

/// Linear probing, sixteen cells at a step. A search compares tags, and reads an entry only when its tag fits.
///
/// Erasing leaves a tombstone unless the next cell is empty, so it moves no entry and hashes none. Entries and
/// tombstones together fill at most 3/4 of the cells. At that point the table is rebuilt: at the same size if that
/// frees a quarter of the allowance, and otherwise at twice the size.
///
/// Keys that arrive in the order of another table with the same function, such as a copy, pile up in one run. So an
/// insert that lands improbably far from home draws a new function, once for each size of the table.
template <class EntryPolicy, class Function, class Equal>
class LinearCore {
  static_assert(!Function::only_top_bits, "this table needs a Family whose low bits are random too");
  using Entry = typename EntryPolicy::Entry;
  using Cells = TaggedCells<Entry>;

 public:
  using Entries = EntryPolicy;
  using Key = typename Entries::Key;
  using Cursor = typename Cells::Cursor;
  static constexpr std::size_t max_size = std::numeric_limits<std::size_t>::max() / 16 / sizeof(Entry);
  static constexpr float max_load = 0.75;

  LinearCore(const Function& function, const Equal& equality) : hash(function), equal(equality) {}

  void swap_contents(LinearCore& other) noexcept {
    cells_.swap(other.cells_);
    std::swap(size_, other.size_);
    std::swap(allowance_, other.allowance_);
    std::swap(redrawn_at_, other.redrawn_at_);
    std::swap(first_, other.first_);
  }

  std::size_t size() const noexcept { return size_; }
  std::size_t bucket_count() const noexcept { return cells_.count(); }

  Cursor begin() const noexcept {
    if (size_ == 0) return {};
    Cursor first = cells_.cursor(first_.get());
    if (!holds_entry(*first.tag)) first.advance();
    first_.set(cells_.cell_of(first));
    return first;
  }

  template <class Query>
  [[gnu::always_inline]] Cursor find(const Query& key) const {
    const std::uint64_t code = hash(key);
    // Most keys lie at home. Trying that cell first lets the processor fetch the entry without waiting for the tags.
    std::size_t cell = cells_.wrap(code);
    if (cells_.tag(cell) == tag_of(code)) {
      if (equal(key, key_at(cell))) [[likely]] {
        return cells_.cursor(cell);
      }
      cell = cells_.wrap(cell + 1);
    }
    return search(key, code, cell);
  }

  template <class Query, class... Arguments>
  [[gnu::always_inline]] std::pair<Cursor, bool> find_or_create(const Query& key, Arguments&&... arguments) {
    const std::uint64_t code = hash(key);
    if (const Cursor found = search(key, code, cells_.wrap(code)); found.room != nullptr) return {found, false};
    const std::size_t cell = cells_.available_cell(code);
    const bool was_empty = cells_.tag(cell) == Tag::empty;
    if (allowance_ < std::size_t{was_empty} || (cells_.wrap(cell - code) > far && redrawn_at_ != cells_.count())) {
      return {rebuild_with(key, std::forward<Arguments>(arguments)...), true};
    }
    cells_.create(cell, code, std::forward<Arguments>(arguments)...);
    allowance_ -= std::size_t{was_empty};
    ++size_;
    first_.note_entry_at(cell);
    return {cells_.cursor(cell), true};
  }

  void erase(const Cursor& at) noexcept {
    const std::size_t cell = cells_.cell_of(at);
    std::destroy_at(cells_.address(cell));
    const bool ends_run = cells_.tag(cell + 1) == Tag::empty;
    cells_.set_tag(cell, ends_run ? Tag::empty : Tag::erased);
    allowance_ += std::size_t{ends_run};
    --size_;
  }

  void clear() noexcept {
    cells_.clear();
    size_ = 0;
    allowance_ = limit(cells_.count());
  }

  void reserve(std::size_t entries) {
    if (entries > size_ + allowance_) rehash(std::max(cells_to_hold(entries), cells_.count()));
  }

  void rehash(std::size_t cells) {
    Cells fresh(std::max(cells_for(cells, 4, 4 * max_size), cells_to_hold(size_)));
    move_entries_to(fresh, hash, hashes_in_advance(hash));
  }

  std::vector<std::size_t> homes(const Key& key) const { return {cells_.wrap(hash(key))}; }

  template <class Visit>
  void for_each_placed(Visit visit) const {
    cells_.for_each([&](std::size_t cell) { visit(cell, key_at(cell)); });
  }

  auto state() const {
    std::vector<Tag> tags(cells_.count());
    std::vector<Key> keys;
    keys.reserve(size_);
    for (std::size_t cell = 0; cell < tags.size(); ++cell) tags[cell] = cells_.tag(cell);
    cells_.for_each([&](std::size_t cell) { keys.push_back(key_at(cell)); });
    return std::tuple(std::move(tags), std::move(keys), allowance_, redrawn_at_);
  }

  bool invariants_hold() const {
    std::size_t sound = 0;
    std::size_t taken = 0;
    cells_.for_each(
        [&](std::size_t cell) { sound += cell >= first_.get() && find(key_at(cell)) == cells_.cursor(cell); });
    for (std::size_t cell = 0; cell < cells_.count(); ++cell) taken += cells_.tag(cell) != Tag::empty;
    return sound == size_ && taken + allowance_ == limit(cells_.count());
  }

  Function hash;
  [[no_unique_address]] Equal equal;

 private:
  /// At a load of 3/4, a random function puts a key this far from home less than once in 10^8 inserts.
  static constexpr std::size_t far = 512;
  static constexpr bool hash_is_safe = std::is_nothrow_invocable_v<const Function&, const Key&>;

  static std::size_t limit(std::size_t cells) noexcept { return cells / 4 * 3; }

  static std::size_t cells_to_hold(std::size_t entries) {
    const std::size_t cells = cells_for(entries, 4, max_size);
    return entries <= limit(cells) ? cells : 2 * cells;
  }

  const Key& key_at(std::size_t cell) const noexcept { return Entries::key_of(cells_.entry(cell)); }

  template <class Query>
  [[gnu::always_inline]] Cursor search(const Query& key, std::uint64_t code, std::size_t first) const {
    for (;; first = cells_.next_group(first)) {
      const TagGroup group = cells_.group(first);
      const unsigned empty = group.equal_to(Tag::empty);
      // Subtracting 1 leaves set the bits before the first empty cell, and otherwise only those of empty cells.
      if (unsigned fits = group.equal_to(tag_of(code)) & (empty - 1)) {
        __builtin_prefetch(cells_.address(first));
        do {
          const std::size_t cell = first + static_cast<unsigned>(__builtin_ctz(fits));
          if (equal(key, key_at(cell))) [[likely]] {
            return cells_.cursor(cell);
          }
          fits &= fits - 1;
        } while (fits != 0);
      }
      if (empty != 0) [[likely]] {
        return {};
      }
    }
  }

  /// The new entry is made first, since its arguments may refer to entries that are about to move.
  template <class Query, class... Arguments>
  [[gnu::noinline]] Cursor rebuild_with(const Query& key, Arguments&&... arguments) {
    const std::size_t count = cells_.count();
    const bool redraws = allowance_ > 0;
    const bool grows = !redraws && size_ >= limit(count) - limit(count) / 4;
    const Function function = redraws ? hash.next_candidate() : hash;
    const std::vector<std::uint64_t> codes = hashes_in_advance(function);
    const std::uint64_t code = function(key);

    Cells fresh(grows ? cells_to_hold(limit(count) + 1) : count);
    const std::size_t cell = fresh.wrap(code);
    fresh.create(cell, code, std::forward<Arguments>(arguments)...);
    move_entries_to(fresh, function, codes);
    ++size_;
    --allowance_;
    if (redraws) {
      hash.adopt(function);
      redrawn_at_ = count;
    }
    return cells_.cursor(cell);
  }

  /// A Hash that may throw must have done so before the first entry moves.
  std::vector<std::uint64_t> hashes_in_advance(const Function& function) const {
    std::vector<std::uint64_t> codes;
    if constexpr (!hash_is_safe) {
      codes.reserve(size_);
      cells_.for_each([&](std::size_t cell) { codes.push_back(function(key_at(cell))); });
    }
    return codes;
  }

  /// An entry whose move may throw is copied, so that an exception leaves the table as it was. If it cannot be copied
  /// either, the entries that had moved cannot be brought back, and the table is left empty.
  void move_entries_to(Cells& fresh, const Function& function, const std::vector<std::uint64_t>& codes) {
    constexpr bool copies = !Entries::moves_safely && std::is_copy_constructible_v<Entry>;
    auto next_code = codes.begin();
    try {
      cells_.for_each([&](std::size_t cell) {
        const std::uint64_t code = hash_is_safe ? function(key_at(cell)) : *next_code++;
        if constexpr (copies) {
          fresh.create(fresh.available_cell(code), code, std::as_const(cells_.entry(cell)));
        } else {
          fresh.create(fresh.available_cell(code), code, Entries::moved(cells_.entry(cell)));
        }
      });
    } catch (...) {
      if (!copies) clear();
      throw;
    }
    cells_.swap(fresh);
    allowance_ = limit(cells_.count()) - size_;
    first_.set(0);
  }

  Cells cells_;
  std::size_t size_ = 0;
  /// How many more empty cells may be taken before a rebuild.
  std::size_t allowance_ = 0;
  /// The number of cells when the function was last redrawn.
  std::size_t redrawn_at_ = 0;
  FirstEntryHint first_;
};

}  // namespace hashcheck::detail
