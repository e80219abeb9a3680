// expect: unsound. A pass that is tried again leaves a mark, so the loop is more than its last pass.
#include <gamut.h>

/* @coverage requires count >= 0; yields items[count]; only forall(i, 0, count, items[i] <= 1); */
void retry_remembers(gamut_source *src, int *items, int count)
{
    for (int i = 0; i < count; i++) {
        int drawn = 0, before;
        do {
            before = drawn;
            drawn = gamut_range(src, 0, 2);
        } while (drawn == 2);
        items[i] = before;
    }
}
