/* Settings: statics that the program may change between runs, and that a run depends on.
 *
 *     static bool fails_at_times;
 *     if (fails_at_times && rand() % 3 == 0) return NULL;
 *
 * Each integer in one becomes a hidden argument, so a proof holds whatever it is. A gap for some
 * value of it shows nothing, since the program may never set that value. So such a generator gets a
 * hazard that only a proof of coverage can go round. */
#include <string.h>

#include "c/lower/specs/contract.h"

enum { MAX_SETTINGS = 64 };

/* Such a hazard in the body or in its loops, or NULL. */
static const Hazard *find_hazard(const Body *body, const char *construct, Map *seen)
{
    EACH(place, body->hazards)
        if (string_equal(place->construct, construct))
            return place;
    const Hazard *found = NULL;
    EACH(step, body->steps) {
        Function *callee = step->callee;
        if (found || !callee || !callee->loop || map_get(seen, callee))
            continue;
        map_put(seen, callee, callee);
        found = find_hazard(&callee->body, construct, seen);
    }
    return found;
}

/* An `only` would be lost to the hazard, and a patch is for a gap. */
static bool may_have_settings(Lowering *lowering, const Contract *contract)
{
    return !contract->spec->only.count && !lowering->unit->request.wants_sites &&
           !traits_of(lowering, contract->routine)->is_recursive;
}

void learn_settings(Machine *machine, const Contract *contract)
{
    Lowering *lowering = machine->lowering;
    Traits *traits = traits_of(lowering, contract->routine);
    EACH(object, machine->changing) {
        Variable *variable = (*object)->variable;
        if (!variable || variable->is_volatile || variables_contain(traits->settings, variable) ||
            !may_have_settings(lowering, contract))
            continue;
        const Hazard *use =
            find_hazard(&contract->spec->generator->body, (*object)->unset_doubt->message,
                        &(Map){.arena = machine->scratch});
        if (!use)
            continue;
        if (!traits->settings.count)
            traits->first_setting = (Remark){use->place, use->construct};
        PUSH(lowering->arena, traits->settings, variable);
        lowering->is_stale = true;
    }
}

static void declare_part(Lowering *lowering, Contract *contract, Setting setting, CType *type,
                         const char *name)
{
    if (ctype_is_integer(type) && contract->settings.count < MAX_SETTINGS) {
        setting.term =
            term_variable(lowering->terms, name, shape_of(lowering, contract->layout, type)->type);
        PUSH(lowering->arena, contract->settings, setting);
    }
    const Selector *outer = setting.selector;
    EACH(member, type->members) {
        if (type->kind != CTYPE_STRUCT || (*member)->is_source)
            continue;
        setting.selector =
            arena_copy(lowering->arena, &(Selector){outer, *member, NULL}, 1, sizeof(Selector));
        declare_part(lowering, contract, setting, (*member)->type,
                     string_format(lowering->arena, "%s.%s", name, (*member)->name));
    }
}

static bool holds_state(const Lowering *lowering, const Variable *variable)
{
    EACH(state, lowering->static_states)
        if (state->variable == variable)
            return true;
    return variable->is_random;
}

void declare_settings(Lowering *lowering, Contract *contract)
{
    EACH(variable, traits_of(lowering, contract->routine)->settings)
        if (!holds_state(lowering, *variable))
            declare_part(lowering, contract, (Setting){.variable = *variable}, (*variable)->type,
                         (*variable)->name);
}

void enter_settings(Machine *machine, const Contract *contract)
{
    EACH(setting, contract->settings) {
        Target part = {TARGET_OBJECT, .object = variable_object(machine, setting->variable),
                       .selector = setting->selector};
        target_set(machine, &part, value_scalar(machine, target_type(&part), setting->term));
    }
    if (contract->settings.count)
        hazard_by_chance(machine, contract->settings.items[0].variable->name,
                         &traits_of(machine->lowering, contract->routine)->first_setting);
}

/* The first hazard that a run can meet is the one that is reported, so the coin's goes last. */
void leave_settings(Machine *machine, const Contract *contract)
{
    Hazards *hazards = &machine->hazards;
    if (!contract->settings.count || !hazards->count)
        return;
    Hazard coin = hazards->items[0];
    memmove(hazards->items, hazards->items + 1, (hazards->count - 1) * sizeof coin);
    hazards->items[hazards->count - 1] = coin;
}
