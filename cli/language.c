#include "cli/language.h"

#include <string.h>

#include "system/path.h"

Role file_role(const char *path)
{
    static const struct {
        const char *extension;
        Role role;
    } roles[] = {
        {".c", ROLE_C},
        {".h", ROLE_HEADER},
        {".inc", ROLE_HEADER},
        {".inl", ROLE_HEADER},
        {".def", ROLE_HEADER},
        {".ml", ROLE_OCAML},
        {".C", ROLE_OTHER_LANGUAGE},
        {".cc", ROLE_OTHER_LANGUAGE},
        {".cpp", ROLE_OTHER_LANGUAGE},
        {".cxx", ROLE_OTHER_LANGUAGE},
        {".c++", ROLE_OTHER_LANGUAGE},
        {".hh", ROLE_OTHER_LANGUAGE},
        {".hpp", ROLE_OTHER_LANGUAGE},
        {".hxx", ROLE_OTHER_LANGUAGE},
        {".m", ROLE_OTHER_LANGUAGE},
        {".mm", ROLE_OTHER_LANGUAGE},
    };
    const char *extension = strrchr(path_name(path), '.');
    for (size_t i = 0; extension && i < COUNT_OF(roles); i++)
        if (string_equal(roles[i].extension, extension))
            return roles[i].role;
    return ROLE_NONE;
}
