/* Calls that only log, and those that code which logs is apt to make. */
#include <string.h>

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

static bool find_byte_count(Node *node, void *is_found)
{
    *(bool *)is_found |= node->kind == NODE_STRING && strstr(node->text, "%hhn");
    return true;
}

bool may_write_count(const Node *call)
{
    bool may_write = false;
    for (size_t i = 1; i < call->children.count; i++) {
        const CType *type = node_child(call, i)->type;
        may_write |= type->kind == CTYPE_POINTER && ctype_is_integer(type->target) &&
                     !type->target->is_character;
        node_walk(node_child(call, i), find_byte_count, &may_write);
    }
    return may_write;
}

const Value *unknown_result(Machine *machine, const Call *call)
{
    if (may_write_count(machine->node))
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
