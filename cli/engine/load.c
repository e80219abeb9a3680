#include "engine/load.h"

#include "base/text.h"
#include "harness/harness.h"
#include "ocaml/load.h"

bool is_ocaml_file(const char *path)
{
    return string_ends_with(path, ".ml");
}

Unit *load_unit(const Request *request)
{
    return is_ocaml_file(request->path) ? ocaml_load(request) : harness_load(request);
}
