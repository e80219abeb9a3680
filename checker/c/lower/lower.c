/* The rounds of lowering. */
#include "c/lower/specs/contract.h"
#include "c/syntax.h"

/* The nodes that one function may run, with its helpers and its unrolled loops. */
enum { WORK_PER_FUNCTION = 400000, MAX_ROUNDS = 32 };

void learn(Lowering *lowering, bool *fact)
{
    lowering->is_stale |= !*fact;
    *fact = true;
}

void renew_work(Lowering *lowering)
{
    lowering->work.steps = WORK_PER_FUNCTION;
    lowering->paid_terms = terms_work(lowering->terms);
    arena_free(lowering->scratch);
    lowering->scratch = arena_new();
}

static void finish_all(Lowering *lowering)
{
    while (lowering->pending.count || lowering->unfinished.count) {
        if (lowering->pending.count)
            contract_finish(lowering, lowering->pending.items[--lowering->pending.count]);
        else
            procedure_finish(lowering, lowering->unfinished.items[--lowering->unfinished.count]);
    }
}

static bool is_reported(const Unit *unit, const Spec *spec)
{
    EACH(reported, unit->specs)
        if (*reported == spec)
            return true;
    return false;
}

static void begin_round(Lowering *lowering)
{
    Map empty = {.arena = lowering->arena};
    lowering->layouts.count = 0;
    if (lowering->is_stale)
        lowering->sharing = empty;
    lowering->contracts = lowering->procedures = lowering->helpers = empty;
    lowering->needs_tags = lowering->is_stale = false;
    lowering->ownership_is_stale = lowering->relied_on_ownership = false;
    layout_intern(lowering, &(Layout){0});
}

/* False if the round has found a guess wrong. Tags are settled once the other guesses are. */
static bool run_round(Lowering *lowering)
{
    begin_round(lowering);
    EACH(syntax, lowering->program->syntax->specs) {
        if (is_reported(lowering->unit, syntax->spec))
            contract_of(lowering, syntax);
        finish_all(lowering);
    }
    if (lowering->unit->request.wants_sites && !lowering->needs_tags)
        list_components(lowering);
    finish_all(lowering);
    if (lowering->is_stale || (lowering->ownership_is_stale && lowering->relied_on_ownership))
        return false;
    if (!lowering->needs_tags)
        return true;
    survey_unions(lowering);
    finish_all(lowering);
    learn(lowering, &lowering->knows_tags);
    return false;
}

static Spec *trusted_source(Lowering *lowering, const Routine *routine)
{
    Spec *spec = NEW(lowering->arena, Spec);
    Place place = origin_place(lowering->program, routine->origin);
    *spec = (Spec){routine->name, place, place, .is_trusted = true};
    return spec;
}

static void note_reach(Lowering *lowering, Contract *contract)
{
    if (!lowering->unspecified.count && !lowering->drawn_sources.count)
        return;
    renew_work(lowering);
    Routines reached =
        routines_reached(lowering, lowering->scratch, (Routines){&contract->routine, 1, 0}, false);
    EACH(routine, reached) {
        const Remark *unspecified = map_get(&lowering->unspecified, *routine);
        if (unspecified && !contract->spec->unspecified.message)
            contract->spec->unspecified = *unspecified;
        if (map_get(&lowering->drawn_sources, *routine))
            PUSH(lowering->arena, contract->spec->sources, trusted_source(lowering, *routine));
    }
}

void lower_specs(Syntax *syntax)
{
    Unit *unit = syntax->unit;
    Map empty = {.arena = unit->arena};
    Lowering lowering = {program_new(syntax),
                         unit,
                         unit->terms,
                         unit->arena,
                         .sharing = empty,
                         .traits = empty,
                         .groups = empty,
                         .null_spans = empty,
                         .unspecified = empty,
                         .sources = empty,
                         .drawn_sources = empty,
                         .unions = empty,
                         .origins = empty};
    lowering.has_only = program_has_clause(lowering.program, CLAUSE_ONLY) ||
                        program_has_clause(lowering.program, CLAUSE_EXACTLY);
    EACH(each, syntax->specs)
        if (is_reported(unit, each->spec))
            PUSH(unit->arena, lowering.generators, spec_tree(lowering.program, each)->routine);
    bool is_settled = false;
    for (int round = 0; round < MAX_ROUNDS && !is_settled; round++)
        is_settled = run_round(&lowering);
    EACH(spec_syntax, syntax->specs) {
        Contract *contract = map_get(&lowering.contracts, spec_syntax);
        if (contract && !is_settled)
            contract_fail(&lowering, contract, SPEC_UNSUPPORTED, contract->spec->place,
                          "a chain of calls that pass pointers on this far");
        if (contract)
            note_reach(&lowering, contract);
        if (contract && contract->state != SPEC_READY) {
            contract->spec->state = contract->state;
            contract->spec->fault = contract->fault;
        }
    }
    arena_free(lowering.scratch);
}
