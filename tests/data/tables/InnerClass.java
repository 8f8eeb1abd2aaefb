import java.util.Scanner;
public class InnerClass {
  class HashTable {
    private String[] keys = new String[8]; private int[] vals = new int[8]; private int n;
    private int slot(String k) { int i = (k.hashCode() & 0x7fffffff) % keys.length; while (keys[i] != null && !keys[i].equals(k)) i = (i + 1) % keys.length; return i; }
    public void put(String k, int v) {
      if (2 * n >= keys.length) { String[] ok = keys; int[] ov = vals; keys = new String[2 * ok.length]; vals = new int[keys.length]; n = 0; for (int i = 0; i < ok.length; i++) if (ok[i] != null) put(ok[i], ov[i]); }
      int i = slot(k); if (keys[i] == null) n++; keys[i] = k; vals[i] = v; }
    public int get(String k) { int i = slot(k); return keys[i] == null ? Integer.MIN_VALUE : vals[i]; }
    public int size() { return n; }
  }
  public static void main(String[] a) { HashTable t = new InnerClass().new HashTable(); t.put("a", 1); }
}
