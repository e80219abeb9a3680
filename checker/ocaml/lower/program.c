#include "ocaml/lower.h"
#include "ocaml/lower/lowering.h"

typedef struct Assertion {
    MlLowering *lowering;
    const MlContract *contract;
} Assertion;

Spec *ml_add_faulty_spec(Unit *unit, const char *name, Place place, MlFault fault)
{
    Spec *spec = NEW(unit->arena, Spec);
    *spec = (Spec){.name = name,
                   .place = place,
                   .comment = place,
                   .state = fault.is_unsupported ? SPEC_UNSUPPORTED : SPEC_INVALID,
                   .fault = fault.remark};
    if (fault.remark.place.file != unit->request.path)
        spec->fault.place = place; /* it lies in the prelude, or nowhere */
    PUSH(unit->arena, unit->specs, spec);
    return spec;
}

static void lower_assertion(void *argument)
{
    MlLowering *lowering = ((Assertion *)argument)->lowering;
    const MlContract *contract = ((Assertion *)argument)->contract;
    if (contract->fault.remark.message)
        ml_raise(lowering->context, contract->fault);
    MlSignature signature = ml_contract_signature(lowering, contract);
    Spec *spec = ml_lower_function(lowering, contract->definition, signature)->spec;
    if (spec->comment.start == contract->item->place.start)
        PUSH(lowering->arena, lowering->unit->specs, spec);
}

/* Two coverage types of one generator may fail for one reason. */
static bool is_reported(const Unit *unit, Place place, MlFault fault)
{
    EACH(spec, unit->specs)
        if ((*spec)->state != SPEC_READY && (*spec)->place.start == place.start &&
            string_equal((*spec)->fault.message, fault.remark.message))
            return true;
    return false;
}

static void add_assertion(MlLowering *lowering, const MlContract *contract)
{
    if (ml_attempt_lowering(lowering, lower_assertion, &(Assertion){lowering, contract}))
        return;
    const MlItem *item = contract->item;
    MlFault fault = lowering->context->fault;
    Place place = item->names.count ? item->names.items[0].place : item->place;
    if (contract->definition)
        place = contract->definition->name.place;
    if (!is_reported(lowering->unit, place, fault))
        ml_add_faulty_spec(lowering->unit,
                           contract->definition || fault.is_unsupported ? contract->name : "",
                           place, fault)
            ->comment = item->place;
}

/* By the generators' places, keeping the order of equals. Most files are in order already. */
static void sort_specs(Specs specs)
{
    for (size_t i = 1; i < specs.count; i++) {
        Spec *spec = specs.items[i];
        size_t at = i;
        for (; at > 0 && specs.items[at - 1]->place.start > spec->place.start; at--)
            specs.items[at] = specs.items[at - 1];
        specs.items[at] = spec;
    }
}

void ml_lower_program(MlProgram *program, Unit *unit, Strings components)
{
    MlLowering lowering = {.program = program,
                           .context = program->context,
                           .unit = unit,
                           .arena = unit->arena,
                           .terms = unit->terms,
                           .components = components,
                           .data_types = {.arena = unit->arena},
                           .inhabited = {.arena = unit->arena}};
    ml_find_generators(program);
    EACH(contract, program->asserted)
        add_assertion(&lowering, *contract);
    sort_specs(unit->specs);
    if (unit->request.wants_sites && unit->specs.count > 0)
        ml_gather_components(&lowering);
}
