// patch: exact. A struct by value, with an enum, a flag and a field that bounds another.
#include <gamut.h>

enum unit { BYTES, WORDS, PAGES };
enum { LONGEST = 4096 };

struct span {
    enum unit unit;
    bool is_open;
    int first, last;
};

/* @coverage covers 0 <= result.first && result.first <= result.last && result.last < LONGEST; */
struct span span(gamut_source *src)
{
    return GAMUT_HOLE(src, struct span);
}
