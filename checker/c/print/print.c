#include "c/print/print.h"

#include "c/load.h"

#include "c/print/printer.h"

Code code_new(Printer *printer, Binds binds, const char *format, ...)
{
    Text text = {.arena = printer->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    return (Code){.text = text_string(&text), .binds = binds};
}

Code code_failure(Printer *printer)
{
    printer->has_failed = true;
    return (Code){.text = "", .binds = BINDS_POSTFIX};
}

const char *code_operand(Printer *printer, Code code, Binds binds)
{
    return code.binds >= binds ? code.text : string_format(printer->arena, "(%s)", code.text);
}

static bool includes(const Unit *unit, const char *header)
{
    EACH(input, unit->inputs)
        if (string_ends_with(input->path, header))
            return true;
    return false;
}

static const char *print_value(Unit *unit, const Spec *spec, const Binding *binding, Term *value)
{
    Printer printer = {.arena = unit->arena,
                       .terms = unit->terms,
                       .spec = spec,
                       .null = includes(unit, "/stddef.h") ? "NULL" : "(void *)0",
                       .has_booleans = includes(unit, "/stdbool.h")};
    Code code = write_literal(&printer, value, binding_shape(spec, binding));
    return printer.has_failed ? NULL : code.text;
}

static const char *print_term(Unit *unit, const Spec *spec, Term *term)
{
    Printer printer = {.arena = unit->arena,
                       .terms = unit->terms,
                       .spec = spec,
                       .null = "NULL",
                       .has_booleans = true};
    Code code = write_term(
        &printer, as_in_clause(&printer, term),
        is_float_shape(shape_of_term(&printer, term)) ? shape_of_term(&printer, term) : NULL);
    return printer.has_failed ? NULL : code.text;
}

const Language c_language = {.load = c_load, .print_value = print_value, .print_term = print_term};
