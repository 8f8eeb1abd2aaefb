#pragma once

#include <array>
#include <cstdint>
#include <hashcheck/tables/detail/entries.hpp>
#include <hashcheck/tables/detail/first_entry_hint.hpp>
#include <vector>

namespace hashcheck::detail {

/// Entries at fixed addresses, named by 31-bit numbers. Half the size of pointers, such names keep more of a table's
/// index in the cache, and let a copy take that index as it is.
///
/// Block b holds the nodes 2^b to 2^(b+1) - 1, so blocks double and no node ever moves. The number 0 names no node.
template <class Entry>
class NodePool {
 public:
  static constexpr std::uint32_t vacant = std::uint32_t{1} << 31;
  static constexpr std::size_t max_size = vacant / 2;

  struct Node {
    /// The owner's to use, below `vacant`. In a node without an entry, `vacant` plus the next such node.
    std::uint32_t link;
    /// The owner's to use.
    std::uint32_t code;
    Uninitialized<Entry> room;

    bool is_live() const noexcept { return link < vacant; }
    Entry& entry() noexcept { return room.entry; }
  };

 private:
  /// Kept on the heap, so that iterators outlive a move or a swap of the table.
  struct Blocks {
    std::array<Node*, 31> starts{};
    std::uint32_t last_used = 0;

    Node& operator[](std::uint32_t number) const noexcept {
      const unsigned block = 31 ^ static_cast<unsigned>(__builtin_clz(number));
      return starts[block][number ^ (std::uint32_t{1} << block)];
    }

    /// Half the nodes are in the last block, so this takes two steps on average.
    std::uint32_t number_of(const Node* node) const noexcept {
      for (unsigned block = 31 ^ static_cast<unsigned>(__builtin_clz(last_used));; --block) {
        const std::uintptr_t offset =
            reinterpret_cast<std::uintptr_t>(node) - reinterpret_cast<std::uintptr_t>(starts[block]);
        if (offset < sizeof(Node) << block) return static_cast<std::uint32_t>(offset / sizeof(Node)) | 1U << block;
      }
    }
  };

 public:
  struct Cursor {
    Node* node = nullptr;
    const Blocks* blocks = nullptr;
    /// 0 until it is needed.
    std::uint32_t known_number = 0;

    std::uint32_t number() const noexcept { return known_number != 0 ? known_number : blocks->number_of(node); }
    Entry& entry() const noexcept { return node->entry(); }
    bool operator==(const Cursor& other) const noexcept { return node == other.node; }

    void advance() noexcept { seek(number() + 1); }

    void seek(std::uint32_t from) noexcept {
      for (known_number = from; known_number <= blocks->last_used; ++known_number) {
        node = &(*blocks)[known_number];
        if (node->is_live()) return;
      }
      node = nullptr;
    }
  };

  NodePool() = default;
  NodePool(NodePool&& other) noexcept { swap(other); }
  NodePool& operator=(NodePool&&) = delete;

  /// Every node keeps its number.
  NodePool(const NodePool& other) : NodePool() {
    for (std::uint32_t number = 1; number <= other.last_used(); ++number) {
      Node& source = other[number];
      Node& copy = unused_node();
      if (source.is_live()) std::construct_at(std::addressof(copy.entry()), std::as_const(source.entry()));
      copy.link = source.link;
      copy.code = source.code;
      ++blocks_->last_used;
    }
    size_ = other.size_;
    first_vacant_ = other.first_vacant_;
  }

  ~NodePool() {
    if (!blocks_) return;
    clear();
    for (const Node* start : blocks_->starts) delete[] start;
  }

  void swap(NodePool& other) noexcept {
    std::swap(blocks_, other.blocks_);
    std::swap(size_, other.size_);
    std::swap(first_vacant_, other.first_vacant_);
    std::swap(first_, other.first_);
  }

  std::size_t size() const noexcept { return size_; }
  Node& operator[](std::uint32_t number) const noexcept { return (*blocks_)[number]; }
  std::uint32_t number_of(const Node* node) const noexcept { return node == nullptr ? 0 : blocks_->number_of(node); }
  Cursor cursor(std::uint32_t number, Node& node) const noexcept { return {&node, blocks_.get(), number}; }

  Cursor begin() const noexcept {
    if (size_ == 0) return {};
    Cursor first{nullptr, blocks_.get()};
    first.seek(static_cast<std::uint32_t>(first_.get()) + 1);
    first_.set(first.known_number - 1);
    return first;
  }

  /// Changes nothing if it throws.
  template <class... Arguments>
  Cursor create(std::uint32_t link, std::uint32_t code, Arguments&&... arguments) {
    Node& node = first_vacant_ != 0 ? (*this)[first_vacant_] : unused_node();
    std::construct_at(std::addressof(node.entry()), std::forward<Arguments>(arguments)...);
    const std::uint32_t number =
        first_vacant_ != 0 ? std::exchange(first_vacant_, node.link - vacant) : ++blocks_->last_used;
    node.link = link;
    node.code = code;
    ++size_;
    first_.note_entry_at(number - 1);
    return cursor(number, node);
  }

  void destroy(const Cursor& at) noexcept {
    std::destroy_at(std::addressof(at.entry()));
    at.node->link = vacant + std::exchange(first_vacant_, at.number());
    --size_;
  }

  void clear() noexcept {
    if constexpr (!std::is_trivially_destructible_v<Entry>) {
      for_each([](std::uint32_t /*number*/, Node& node) { std::destroy_at(std::addressof(node.entry())); });
    }
    if (blocks_) blocks_->last_used = 0;
    size_ = 0;
    first_vacant_ = 0;
  }

  /// Calls visit(number, node) for each live node.
  template <class Visit>
  void for_each(Visit visit) const {
    const std::uint32_t last = last_used();
    for (std::uint32_t number = 1; number <= last; ++number) {
      Node& node = (*this)[number];
      if (node.is_live()) visit(number, node);
    }
  }

  /// The same, but each node is shown to `preview` a few steps before its turn. That node may be a vacant one.
  template <class Preview, class Visit>
  void for_each_ahead(Preview preview, Visit visit) const {
    for_each([&, last = last_used()](std::uint32_t number, Node& node) {
      if (number + 16 <= last) preview((*this)[number + 16]);
      visit(number, node);
    });
  }

  /// The numbers that the next entries will get.
  std::vector<std::uint32_t> vacancies() const {
    std::vector<std::uint32_t> numbers;
    for (std::uint32_t number = first_vacant_; number != 0; number = (*this)[number].link - vacant) {
      numbers.push_back(number);
    }
    return numbers;
  }

  bool invariants_hold() const {
    std::size_t live = 0;
    bool hint_holds = true;
    for_each([&](std::uint32_t number, const Node& /*node*/) {
      ++live;
      hint_holds = hint_holds && number > first_.get();
    });
    return hint_holds && live == size_ && live + vacancies().size() == last_used();
  }

 private:
  std::uint32_t last_used() const noexcept { return blocks_ ? blocks_->last_used : 0; }

  Node& unused_node() {
    const std::uint32_t number = last_used() + 1;
    if ((number & (number - 1)) == 0) add_block(number);
    return (*this)[number];
  }

  [[gnu::noinline]] void add_block(std::uint32_t first_number) {
    if (!blocks_) blocks_ = std::make_unique<Blocks>();
    Node*& start = blocks_->starts[static_cast<std::size_t>(std::countr_zero(first_number))];
    if (start == nullptr) start = new Node[first_number];
  }

  std::unique_ptr<Blocks> blocks_;
  std::size_t size_ = 0;
  std::uint32_t first_vacant_ = 0;
  FirstEntryHint first_;
};

}  // namespace hashcheck::detail
