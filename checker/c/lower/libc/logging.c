/* Calls that only log, and those that code which logs is apt to make. */
#include "c/lower/libc/models.h"

#define LOGGERS                                                                                    \
    "printf fprintf vprintf vfprintf dprintf vdprintf puts fputs putchar putc fputc fwrite "       \
    "fflush perror warn warnx vwarn vwarnx syslog vsyslog g_print g_printerr g_test_message "      \
    "print_message print_error"

Effect library_effect(const char *name)
{
    if (name_is_among(name, LOGGERS))
        return EFFECT_LOG;
    if (name_is_among(name, "sprintf snprintf vsprintf vsnprintf strcpy strcat memset"))
        return EFFECT_FIRST_ARGUMENT;
    bool is_harmless =
        name_is_among(name, "getenv va_start va_end va_copy expect strlen strcmp strerror "
                            "__errno_location isprint isgraph isalnum isspace");
    return is_harmless ? EFFECT_NONE : EFFECT_UNKNOWN;
}

bool may_receive_count(const CType *type)
{
    return type->kind == CTYPE_POINTER && ctype_is_integer(type->target) &&
           !type->target->is_character;
}

const Value *unknown_result(Machine *machine, const Call *call)
{
    EACH(argument, call->arguments)
        if (may_receive_count((*argument)->type))
            return refuse(machine, call->result, "a call to `%s` that may write through a pointer",
                          call->name);
    return value_unknown(machine, call->result,
                         doubt_new(machine, "the result of `%s`", call->name));
}

const Model logging_models[] = {
    {LOGGERS, "*", unknown_result},
    {"getenv secure_getenv", "p", unknown_result},
    {0},
};
