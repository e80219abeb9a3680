#include "repair/repair.h"

#include "engine/describe.h"
#include "engine/examine.h"

static void add_repair(Arena *arena, Result *result, const SpecRepair *made)
{
    result->repair = made->repair;
    result->repair.terms = made->stats.terms;
    result->notes = VECTOR_COPY(arena, result->notes);
    EACH(note, made->notes)
        PUSH(arena, result->notes, *note);
    result->repair_assumed = made->assumed;
    result->stats.solver_queries += made->stats.solver_queries;
    result->stats.terms += made->stats.terms;
    result->stats.seconds += made->stats.seconds;
}

typedef struct Reporter {
    Arena *arena;
    const Task *task;
    Examination file;
    const Outcome *checked; /* before any repair */
} Reporter;

static Outcome outcome_with(const Reporter *reporter, const UnitRepair *made)
{
    const Examination *file = &reporter->file;
    Outcome outcome = *reporter->checked;
    Report *report = &outcome.report;
    report->results = VECTOR_COPY(reporter->arena, report->results);
    size_t next = 0;
    for (size_t i = 0; i < file->unit->specs.count && next < file->chosen.count; i++)
        if (file->unit->specs.items[i] == file->chosen.items[next])
            add_repair(reporter->arena, &report->results.items[next++], &made->specs[i]);
    report->patches = made->patches;
    return outcome;
}

static void publish(void *context, const UnitRepair *made)
{
    const Reporter *reporter = context;
    const Progress *progress = &reporter->task->progress;
    Outcome outcome = outcome_with(reporter, made);
    progress->publish(progress->context, &outcome);
}

void engine_repair(Arena *arena, const Task *task, Outcome *outcome)
{
    Reporter reporter = {arena, task, examine(arena, task, true, outcome), outcome};
    RepairOptions options = {
        .dialect = is_ocaml_file(task->request.path) ? &ocaml_dialect : &c_dialect,
        .strategy = task->strategy,
        .withheld = task->withheld,
        .effort = task->effort,
        .traces = task->prover.traces,
        .name_spec = name_spec,
        .publish = publish,
        .context = &reporter,
    };
    const Examination *file = &reporter.file;
    Specs faulty = {0};
    for (size_t i = 0; i < file->chosen.count; i++) {
        Status status = outcome->report.results.items[i].status;
        if (status == STATUS_INCOMPLETE || status == STATUS_RARE)
            PUSH(arena, faulty, file->chosen.items[i]);
    }
    UnitRepair made = repair_unit(arena, file->unit, file->checker, faulty, &options);
    *outcome = outcome_with(&reporter, &made);
}
