/* Calls that only log, and those that code which logs is apt to make. */
#include <string.h>

#include "c/lower/libc/models.h"

/* Where the run itself has made the pointer null or let its object die. One that comes from outside
 * is taken to be good enough to print. */
static Term *is_bad_pointer(Machine *machine, const Value *value)
{
    Terms *terms = machine->terms;
    Term *is_bad = truth(machine, false);
    EACH(target, value->targets) {
        Term *here = target->object ? object_is_freed(machine, target->object)
                                    : truth(machine, target->kind == TARGET_NULL);
        is_bad = term_or(terms, is_bad, term_and(terms, target->guard, here));
    }
    return term_and(terms, value->is_known, is_bad);
}

static void refuse_count(Machine *machine, const Call *call)
{
    refuse(machine, call->result, "a call to `%s` that may write through `%%n`", call->name);
}

static void check_conversions(Machine *machine, const Call *call, const char *format, size_t next)
{
    for (const char *at = format; (at = strchr(at, '%')); at += *at != 0) {
        for (at++; *at && strchr("-+ #'0123456789.*$hlLqjzt", *at); at++)
            next += *at == '*';
        if (*at == 'n')
            refuse_count(machine, call);
        if (*at == 's' && next < call->arguments.count)
            hazard(machine, is_bad_pointer(machine, call_argument(call, next)),
                   "a null or dangling pointer for `%%s`");
        next += *at != '%' && *at != 'm';
    }
}

/* With a format that is not known, any pointer to an integer may be for a `%n`. */
void check_printed(Machine *machine, const Call *call, size_t first)
{
    const char *format = first && first <= call->arguments.count
                             ? constant_text(machine, call_argument(call, first - 1))
                             : NULL;
    if (format)
        check_conversions(machine, call, format, first);
    for (size_t i = first; !format && i < call->arguments.count; i++) {
        const CType *type = call_argument(call, i)->type;
        if (type->kind == CTYPE_POINTER && ctype_is_integer(type->target) &&
            !type->target->is_character)
            refuse_count(machine, call);
    }
}

const Value *unknown_result(Machine *machine, const Call *call)
{
    return value_unknown(machine, call->result,
                         doubt_new(machine, "the result of `%s`", call->name));
}

static void require_pointers(Machine *machine, const Call *call, size_t count)
{
    for (size_t i = 0; i < count && i < call->arguments.count; i++)
        require_defined(machine,
                        term_not(machine->terms, is_bad_pointer(machine, call_argument(call, i))),
                        "a null or dangling pointer in a call that logs");
}

static const Value *run_printer(Machine *machine, const Call *call)
{
    size_t first = name_is_among(call->name, FORMAT_FIRST) ? 1 : 2;
    if (!string_starts_with(call->name, "warn"))
        require_pointers(machine, call, first);
    check_printed(machine, call, first);
    return unknown_result(machine, call);
}

static const Value *run_writer(Machine *machine, const Call *call)
{
    require_pointers(machine, call, call->arguments.count);
    size_t count = call->arguments.count;
    if (*call->name == 'v' && count > 1)
        check_printed(
            machine,
            &(Call){call->routine, call->name, {call->arguments.items, count - 1, 0}, call->result},
            count - 1);
    return unknown_result(machine, call);
}

/* Any call may change `errno`, so each use of it has an object of its own. */
static const Value *run_errno(Machine *machine, const Call *call)
{
    (void)call;
    CType *type = machine->program->int_type;
    return pointer_to(machine,
                      object_new(machine, STORAGE_HEAP, type,
                                 value_unknown(machine, type, doubt_new(machine, "`errno`"))));
}

/* A clock is no draw. What it gives, also through a pointer, is unknown. */
static const Value *run_clock(Machine *machine, const Call *call)
{
    const Remark *doubt =
        doubt_new(machine, "the time that `%s` gives, which is no draw", call->name);
    EACH(argument, call->arguments) {
        const Value *pointer = *argument;
        if (pointer->kind != VALUE_POINTER || term_is_true(pointer_is_null(machine, pointer)))
            continue;
        hazard(machine, pointer_is_null(machine, pointer), "a pointer for `%s` that may be null",
               call->name);
        store(machine, pointer, value_unknown(machine, pointer->type->target, doubt));
    }
    return value_unknown(machine, call->result, doubt);
}

const Model logging_models[] = {
    {FORMAT_FIRST " " FORMAT_SECOND, "*", run_printer},
    {WRITERS, "*", run_writer},
    {TAKE_NULL " " QUERIES, "*", unknown_result},
    {"time clock gettimeofday clock_gettime", "*", run_clock},
    {"getpid __rdtsc __builtin_ia32_rdtsc __builtin_readcyclecounter", "", unknown_result},
    {"vsprintf", "p??", run_unknown_text},
    {"vsnprintf", "p???", run_unknown_text},
    {"__errno_location", "", run_errno},
    {0},
};
