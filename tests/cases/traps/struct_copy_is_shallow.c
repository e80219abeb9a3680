// expect: not complete. The copy shares what its field points to.
#include <gamut.h>

struct box {
    int *content;
};

/* @coverage covers result.content != NULL; */
struct box struct_copy_is_shallow(gamut_source *src)
{
    struct box box = {gamut_alloc(src, sizeof(int))};
    *box.content = gamut_int(src);
    struct box copy = box;
    *copy.content = 0;
    return box;
}
