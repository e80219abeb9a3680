// expect: not complete. The payload was written under another tag.
#include <gamut.h>
#include <stdbool.h>

struct number {
    enum { SMALL, LARGE } kind;
    union {
        unsigned char small;
        unsigned large;
    };
};

static bool is_number(struct number number)
{
    return number.kind == SMALL ? number.small < 256 : number.large < 1000;
}

/* @coverage covers is_number(result); */
struct number tag_changed_later(gamut_source *src)
{
    struct number number = {SMALL, {.large = 0}};
    number.small = (unsigned char)gamut_bits(src, 8);
    if (gamut_bool(src))
        number.kind = LARGE;
    return number;
}
