/* Calls that end the run, or only advise the compiler. */
#include "c/lower/libc/models.h"

static const Value *run_exit(Machine *machine, const Call *call)
{
    (void)call;
    require(machine, truth(machine, false));
    return NULL;
}

static const Value *run_unreachable(Machine *machine, const Call *call)
{
    (void)call;
    require_defined(machine, truth(machine, false), "`__builtin_unreachable()`");
    return NULL;
}

static const Value *run_nothing(Machine *machine, const Call *call)
{
    (void)machine;
    (void)call;
    return NULL;
}

static const Value *run_first(Machine *machine, const Call *call)
{
    (void)machine;
    return call_argument(call, 0);
}

static const Value *run_assume(Machine *machine, const Call *call)
{
    require_defined(machine, condition_of(machine, call_argument(call, 0)),
                    "a `__builtin_assume` of something false");
    return NULL;
}

static const Value *run_assert(Machine *machine, const Call *call)
{
    require(machine, condition_of(machine, call_argument(call, 0)));
    return NULL;
}

static const Value *run_assert_equal(Machine *machine, const Call *call)
{
    Term *a = call_integer(machine, call, 0);
    Term *is_equal = term_equal(machine->terms, a, call_integer(machine, call, 1));
    bool wants_equal = string_equal(call->name, "_assert_int_equal");
    require(machine, wants_equal ? is_equal : term_not(machine->terms, is_equal));
    return NULL;
}

const Model process_models[] = {
    {"abort exit _Exit _exit quick_exit __builtin_trap __assert_fail __assert_rtn __assert "
     "g_assertion_message g_assertion_message_expr g_assertion_message_cmpnum "
     "g_assertion_message_cmpint g_assertion_message_cmpstr _fail",
     "*", run_exit},
    {"__builtin_unreachable", "", run_unreachable},
    {"__builtin_prefetch __builtin_va_start __builtin_va_end __builtin_va_copy", "*", run_nothing},
    {"__builtin_expect __builtin_expect_with_probability", "i*", run_first},
    {"__builtin_assume_aligned", "p*", run_first},
    {"__builtin_assume", "?", run_assume},
    {"_assert_true", "?*", run_assert},
    {"_assert_int_equal _assert_int_not_equal", "ii??", run_assert_equal},
    {0},
};
