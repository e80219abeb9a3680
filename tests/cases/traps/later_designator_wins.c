// expect: incomplete. The second initializer replaces the first.
#include <stdlib.h>

struct pair {
    int first, second;
};

/* @coverage covers result.first == 0 && (result.second == 1 || result.second == 2); */
struct pair later_designator_wins(void)
{
    struct pair pairs[2] = {[1].second = 1, [0] = {0, 2}, [1] = {0}};
    return pairs[rand() % 2];
}
