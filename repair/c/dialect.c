#include <strings.h>

#include "c/load.h"
#include "repair/c/odds/dials.h"
#include "repair/c/plan.h"
#include "repair/c/proposals.h"

/* Without the mark before its first word, a spec is only a comment. */
static void hide_spec(Unit *unit, const Spec *spec, Change *change)
{
    static const char word[] = "coverage";
    const char *bytes = unit_input(unit, spec->comment.file)->bytes;
    for (size_t at = spec->comment.start; at + sizeof word <= spec->comment.end; at++)
        if ((bytes[at] == '@' || bytes[at] == '\\') &&
            strncasecmp(bytes + at + 1, word, sizeof word - 1) == 0)
            PUSH(unit->arena, *change, (Edit){at, at + 1, " "});
}

const Dialect c_dialect = {c_load,    c_write_plan, c_small_changes, c_rebalance,
                           c_weights, c_aims,       hide_spec,       true};
