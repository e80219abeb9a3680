#include "ocaml/syntax.h"

const char *ml_pattern_name(const MlPattern *pattern)
{
    while (pattern->kind == ML_PATTERN_ANNOTATED)
        pattern = pattern->parts.items[0];
    bool has_name = pattern->kind == ML_PATTERN_NAME && !string_equal(pattern->name, "function");
    return has_name ? pattern->name : NULL;
}

bool ml_is_let(const MlExpression *match)
{
    return match->arms.items[0].pattern->place.start <= match->parts.items[0]->outer.start;
}
