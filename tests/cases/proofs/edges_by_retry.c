// expect: complete. A retry loop writes into the array that the outer loop fills.
#include <stdlib.h>

struct edge {
    int from, to;
};

/* @coverage
 *   requires count >= 1 && vertices >= 2;
 *   yields   result[count];
 *   exactly  result && forall(i, 0, count, result[i].from >= 0 && result[i].from < vertices &&
 *                result[i].to >= 0 && result[i].to < vertices && result[i].from != result[i].to);
 */
struct edge *edges_by_retry(int count, int vertices)
{
    struct edge *edges = calloc((size_t)count, sizeof *edges);
    for (int i = 0; i < count; i++) {
        edges[i].from = rand() % vertices;
        do
            edges[i].to = rand() % vertices;
        while (edges[i].to == edges[i].from);
    }
    return edges;
}
