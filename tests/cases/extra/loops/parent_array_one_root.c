// expect: incomplete. Only the first vertex is a root.
#include <stdlib.h>

/* A forest in which each vertex comes after its parent. A root has the parent -1.
 * @coverage
 *   requires n >= 0 && n <= 10000;
 *   yields   parent[n];
 *   exactly  forall(v, 0, n, parent[v] >= -1 && parent[v] < v);
 */
void parent_array(int parent[], int n)
{
    for (int v = 0; v < n; v++)
        parent[v] = v ? rand() % v : -1;
}
