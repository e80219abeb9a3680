/* Calls. A function is run in line unless it has a spec, is recursive or is known by name. */
#include <string.h>

#include "c/lower/draws/draws.h"
#include "c/lower/libc/models.h"
#include "c/lower/machine/skip.h"
#include "c/lower/specs/contract.h"

static bool is_running(const Machine *machine, const Routine *routine)
{
    for (const Frame *frame = machine->frame; frame; frame = frame->caller)
        if (frame->routine == routine)
            return true;
    return false;
}

static const Value *run_frame(Machine *machine, const Call *call, bool is_skipped)
{
    Variables parameters = call->routine->parameters;
    frame_enter(machine, call->routine)->is_skipped = is_skipped;
    for (size_t i = 0; i < parameters.count; i++)
        variable_declare(machine, parameters.items[i],
                         convert(machine, call->arguments.items[i], parameters.items[i]->type));
    EACH(parameter, parameters)
        check_rows(machine, *parameter);
    const Value *result = frame_run(machine);
    frame_leave(machine);
    return result;
}

static const Value *run_in_line(Machine *machine, const void *call)
{
    return run_frame(machine, call, false);
}

static const Value *run_skipped(Machine *machine, const void *call)
{
    return run_frame(machine, call, true);
}

static const Value *skip_call(Machine *machine, const Call *call, const Remark *doubt)
{
    skip_code(machine, run_skipped, call, effects_of(machine->lowering, call->routine), doubt);
    return value_unknown(machine, call->result, doubt);
}

static const Value *give_unknown(Machine *machine, const void *context)
{
    const Call *call = context;
    Snapshot start = snapshot_take(machine);
    const Value *result = run_in_line(machine, call);
    if (machine->hazards.count == start.hazards)
        return result;
    snapshot_restore(machine, start);
    const Remark *doubt = NULL;
    EACH(argument, call->arguments)
        doubt = term_is_true((*argument)->is_known) ? doubt : (*argument)->doubt;
    return skip_call(machine, call, doubt);
}

/* Plain arithmetic on an unknown argument gives only another unknown value. */
static const Value *call_in_line(Machine *machine, const Call *call)
{
    const Traits *traits = traits_of(machine->lowering, call->routine);
    Term *is_known = truth(machine, true);
    for (size_t i = 0; i < call->arguments.count && traits->is_arithmetic; i++)
        if (!call->arguments.items[i]->has_true_sign && !call->arguments.items[i]->real)
            is_known = term_and(machine->terms, is_known, call->arguments.items[i]->is_known);
    return run_either(machine, is_known, run_in_line, give_unknown, call);
}

/* A call that cannot be run exactly is skipped if its effects are contained, and either it has no
 * result to speak of, as a logger has not, or no run gets through it. */
static const Value *call_defined(Machine *machine, const Call *call)
{
    Routine *routine = call->routine;
    const Traits *traits = traits_of(machine->lowering, routine);
    if (routine->is_variadic)
        check_printed(machine, call, routine->parameters.count);
    if ((routine->spec ? traits->is_recursive : traits->is_unspecified_recursive) ||
        is_running(machine, routine))
        return call_procedure(machine, call);

    Snapshot start = snapshot_take(machine);
    const Value *result = call_in_line(machine, call);
    bool is_for_result = routine->result->kind != CTYPE_VOID && !routine->is_variadic;
    if (machine->hazards.count == start.hazards || (is_for_result && !machine_is_dead(machine)) ||
        budget_is_spent(&machine->lowering->work) ||
        !effects_are_contained(effects_of(machine->lowering, routine)))
        return result;
    Hazard first = machine->hazards.items[start.hazards];
    const Remark *doubt =
        arena_copy(machine->scratch, &(Remark){first.place, first.construct}, 1, sizeof *doubt);
    snapshot_restore(machine, start);
    return skip_call(machine, call, doubt);
}

static const Value *call_modelled(Machine *machine, const Call *call)
{
    const Value *result = call_library_draw(machine, call);
    result = result ? result : call_device(machine, call);
    result = result ? result : call_theft(machine, call);
    return result ? result : call_library(machine, call);
}

static const Value *call_known(Machine *machine, const Call *call)
{
    if (call->routine->spec)
        return call_contract(machine, call);
    if (!is_library(call->routine) && !call->routine->is_noreturn)
        return call_project_draw(machine, call);
    State before = machine->state;
    size_t hazards = machine->hazards.count;
    const Value *result = is_library(call->routine) ? call_modelled(machine, call) : NULL;
    if (!result && call->routine->is_noreturn) {
        require(machine, truth(machine, false));
        result = value_unset(machine, call->result);
    }
    if (result && machine_is_dead(machine) && hazards == machine->hazards.count &&
        call->result->kind == CTYPE_VOID)
        note_discard(machine, machine->node, before);
    return result;
}

static const char *why_no_body(const Routine *routine)
{
    if (routine->absence)
        return routine->absence;
    if (routine->is_in_system_header || string_starts_with(routine->name, "__builtin_"))
        return "which is not modelled; add its source with `--with FILE`, or declare it again "
               "below a `trusted` spec";
    return "whose body is not visible; name the file that defines it too, or use `-p`";
}

static const Value *call_routine(Machine *machine, Call call)
{
    Routine *routine = call.routine;
    call.name = library_name(routine);
    if (!is_library(routine) && (call.arguments.count < routine->parameters.count ||
                                 !types_are_compatible(call.result, routine->result)))
        return refuse(machine, call.result, "a call that does not match the definition of `%s`",
                      call.name);
    const Value *result = call_known(machine, &call);
    if (!result && routine->is_ambiguous)
        hazard_unspecified(
            machine, truth(machine, true),
            string_format(machine->arena, "a call to `%s`, %s", routine->name, routine->absence));
    if (!result && !routine->has_body)
        return refuse(machine, call.result, "a call to `%s`, %s", routine->name,
                      why_no_body(routine));
    return convert(machine, result ? result : call_defined(machine, &call), call.result);
}

/* A call through a pointer is a choice among the functions that it may point to. */
typedef struct Dispatch {
    Call call;
    Targets targets;
} Dispatch;

static const Value *call_first(Machine *machine, const void *context)
{
    const Dispatch *dispatch = context;
    const Target *target = dispatch->targets.items;
    Call call = dispatch->call;
    call.routine = target->routine;
    if (target->kind == TARGET_NULL)
        require_defined(machine, truth(machine, false), "a call through a null pointer");
    if (target->is_device)
        return call_random_function(machine, &call);
    if (target->kind != TARGET_FUNCTION)
        return refuse(machine, call.result, "a call through a pointer that is no known function");
    return call_routine(machine, call);
}

static const Value *call_any(Machine *machine, const void *context);

static const Value *call_rest(Machine *machine, const void *context)
{
    Dispatch rest = *(const Dispatch *)context;
    rest.targets.items++;
    rest.targets.count--;
    return call_any(machine, &rest);
}

static const Value *call_any(Machine *machine, const void *context)
{
    const Dispatch *dispatch = context;
    if (dispatch->targets.count == 1)
        return call_first(machine, context);
    return run_either(machine, dispatch->targets.items[0].guard, call_first, call_rest, context);
}

const Value *call_pointer(Machine *machine, const Value *function, Values arguments, CType *result)
{
    require_known(machine, function);
    if (machine_is_dead(machine) || !function->targets.count)
        return refuse(machine, result, "a call through a pointer that is no known function");
    return call_any(machine,
                    &(Dispatch){{.arguments = arguments, .result = result}, function->targets});
}

const Value *run_call(Machine *machine, const Node *node)
{
    Values values = run_unordered(machine, node->children.items, node->children.count);
    return call_pointer(machine, values.items[0], (Values){values.items + 1, values.count - 1, 0},
                        node->type);
}
