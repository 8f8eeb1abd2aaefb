import java.util.*;
public class ThrowsFromAfar<K, V> implements Iterable<K> {
  private record Pair<K, V>(K key, V value) {}
  private List<List<Pair<K, V>>> buckets; private int size;
  public ThrowsFromAfar() { this(16); }
  public ThrowsFromAfar(int capacity) { if (capacity < 1) throw bad("capacity"); buckets = make(capacity); }
  private static IllegalArgumentException bad(String s) { return new IllegalArgumentException(s); }
  private List<List<Pair<K, V>>> make(int n) { var l = new ArrayList<List<Pair<K, V>>>(); for (int i = 0; i < n; i++) l.add(new LinkedList<>()); return l; }
  private List<Pair<K, V>> bucket(K k) { return buckets.get(Math.floorMod(k.hashCode(), buckets.size())); }
  private Optional<Pair<K, V>> pair(K k) { return bucket(k).stream().filter(p -> p.key().equals(k)).findFirst(); }
  public void put(K key, V value) { Objects.requireNonNull(key);
    if (bucket(key).removeIf(p -> p.key().equals(key))) size--;
    bucket(key).add(new Pair<>(key, value));
    if (++size > buckets.size()) resize(); }
  private void resize() { var old = buckets; buckets = make(2 * old.size()); old.forEach(b -> b.forEach(p -> bucket(p.key()).add(p))); }
  public V get(K key) { return pair(key).orElseThrow(() -> new NoSuchElementException("no " + key)).value(); }
  public V remove(K key) { var p = pair(key); if (p.isEmpty()) throw bad("no key"); bucket(key).remove(p.get()); size--; return p.get().value(); }
  public boolean containsKey(K key) { return pair(key).isPresent(); }
  public int size() { return size; }
  public Iterator<K> iterator() { return buckets.stream().flatMap(List::stream).map(Pair::key).iterator(); }
}
