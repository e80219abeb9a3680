// patch: exact. The hole stands where the name of a field should be made.
#include <gamut.h>
#include <string.h>

struct field {
    int number;
    char *name; /* empty for a field with no name */
};

static bool is_name(const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (name[i] < 'a' || name[i] > 'z')
            return false;
    return length >= 1 && length <= 6;
}

/* @coverage
 *   yields string(result.name);
 *   covers result.number >= 1 && result.number <= 15 && (!result.name[0] || is_name(result.name));
 */
struct field any_field(gamut_source *src)
{
    struct field field;
    field.number = gamut_range(src, 1, 15);
    if (gamut_bool(src))
        field.name = gamut_alloc(src, 1);
    else
        field.name = GAMUT_HOLE(src, char *);
    return field;
}
