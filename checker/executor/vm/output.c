/* Calls that only print. Nothing is printed, but the strings must be there to read. */
#include <string.h>

#include "executor/vm/builtins.h"

static Word unknown_count(Vm *vm, const Invocation *call)
{
    unsigned width = builtin_width(call);
    if (vm->mode.is_spec)
        return (Word){.undefined = bits_mask(width)};
    vm->has_printed = true;
    return call->result_widths.count ? vm_outside(vm, call->name, 0, width, interval_full(width), 1)
                                     : word_of(0);
}

/* A string's first byte is read. A search that has to follow all of it would fork at each. */
static void touch_string(Vm *vm, Word string)
{
    string = vm_use(vm, string);
    if (!string.object || string.object->kind != OBJECT_OPAQUE)
        (void)vm_load(vm, string, BYTE_WIDTH, false);
}

static void follow_format(Vm *vm, const char *format, Invocation rest)
{
    size_t next = 0;
    for (const char *at = format; (at = strchr(at, '%')) && at[1]; at++) {
        at++;
        size_t flags = strspn(at, "0123456789.*#+- 'hljztLq");
        bool has_precision = memchr(at, '.', flags);
        for (; flags; flags--)
            next += *at++ == '*';
        if (*at == '%' || *at == 'm')
            continue;
        if (!*at || *at == 'n' || *at == '$' || next >= rest.widths.count)
            vm_refuse(vm, "a format that writes a count, or does not match its arguments");
        Word argument = rest.arguments[next++];
        if (*at == 's' && !has_precision && !vm_use(vm, argument).object)
            vm_doubt(vm, "a null pointer that is printed as a string");
        else if (*at == 's' && !has_precision)
            touch_string(vm, argument);
    }
}

static void print(Vm *vm, Word format, Invocation rest)
{
    const char *text = vm_text(vm, format);
    if (!text)
        vm_refuse(vm, "a format that is not constant");
    follow_format(vm, text, rest);
}

static Word run_printf(Vm *vm, const Invocation *call, int format)
{
    size_t first = (size_t)format + 1, count = call->widths.count - first;
    print(vm, call->arguments[format],
          (Invocation){.arguments = call->arguments + first,
                       .widths = {call->widths.items + first, count, count}});
    return unknown_count(vm, call);
}

static Word run_vprintf(Vm *vm, const Invocation *call, int format)
{
    print(vm, call->arguments[format], varargs_left(vm, call->arguments[format + 1]));
    return unknown_count(vm, call);
}

static Word run_puts(Vm *vm, const Invocation *call, int has_string)
{
    if (has_string)
        touch_string(vm, call->arguments[0]);
    return unknown_count(vm, call);
}

const Builtin output_builtins[] = {
    {" printf warn warnx g_print g_printerr g_test_message print_message print_error ", "p",
     run_printf, 0, BUILTIN_PRINTS},
    {" fprintf dprintf syslog ", "ip", run_printf, 1, BUILTIN_PRINTS},
    {" vprintf vwarn vwarnx ", "pp", run_vprintf, 0, BUILTIN_PRINTS},
    {" vfprintf vdprintf vsyslog ", "ipp", run_vprintf, 1, BUILTIN_PRINTS},
    {" puts fputs ", "p", run_puts, true, BUILTIN_GIVES},
    {" putchar putc fputc fwrite fflush perror ", "", run_puts, false, BUILTIN_GIVES},
    {0},
};
