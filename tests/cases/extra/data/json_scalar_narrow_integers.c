// expect: incomplete. Integers have 32 bits.
#include <gamut.h>
#include <stdbool.h>
#include <stdint.h>

struct json {
    enum { J_NULL, J_BOOL, J_INTEGER } type;
    union {
        bool truth;
        int64_t integer;
    };
};

/* @coverage covers true; */
struct json json_scalar(gamut_source *src)
{
    switch (gamut_range(src, 0, 2)) {
    case 0:
        return (struct json){.type = J_NULL};
    case 1:
        return (struct json){.type = J_BOOL, .truth = gamut_bool(src)};
    default:
        return (struct json){.type = J_INTEGER, .integer = gamut_int(src)};
    }
}
