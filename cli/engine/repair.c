#include "repair/repair.h"

#include "engine/describe.h"
#include "engine/examine.h"

static void add_repair(Arena *arena, Result *result, const SpecRepair *made)
{
    result->repair = made->repair;
    result->repair.terms = made->stats.terms;
    EACH(note, made->notes)
        PUSH(arena, result->notes, *note);
    result->repair_assumed = made->assumed;
    result->stats.solver_queries += made->stats.solver_queries;
    result->stats.terms += made->stats.terms;
    result->stats.seconds += made->stats.seconds;
}

void engine_repair(Arena *arena, const Task *task, Outcome *outcome)
{
    Examination file = examine(arena, task, true, outcome);
    RepairOptions options = {
        .dialect = is_ocaml_file(task->request.path) ? &ocaml_dialect : &c_dialect,
        .strategy = task->strategy,
        .withheld = task->withheld,
        .effort = task->effort,
        .name_spec = name_spec,
    };
    UnitRepair made = repair_unit(arena, file.unit, file.checker, file.chosen, &options);

    Report *report = &outcome->report;
    size_t next = 0;
    for (size_t i = 0; i < file.unit->specs.count && next < file.chosen.count; i++)
        if (file.unit->specs.items[i] == file.chosen.items[next])
            add_repair(arena, &report->results.items[next++], &made.specs[i]);
    report->patches = made.patches;
}
