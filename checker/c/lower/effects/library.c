#include "c/lower/effects/library.h"

#include <string.h>

/* No standard reserves these names, so a program may use them for anything. */
static bool is_lookalike(const Routine *routine)
{
    static const char names[] =
        "warn warnx vwarn vwarnx syslog vsyslog print_message print_error _fail";
    return !routine->is_in_system_header && !routine->is_of_cmocka &&
           name_is_among(routine->name, names);
}

/* A body in a system header is the library's own if it stands in for an external function, as
 * glibc's `atoi` does, or has a reserved name. */
bool is_library(const Routine *routine)
{
    if (routine->spec || routine->is_renamed || routine->absence || is_lookalike(routine))
        return false;
    return !routine->has_body ||
           (routine->is_in_system_header &&
            (routine->is_external || string_starts_with(routine->name, "__")));
}

const char *library_name(const Routine *routine)
{
    static const char builtin[] = "__builtin_";
    return routine->name + (string_starts_with(routine->name, builtin) ? strlen(builtin) : 0);
}

Effect library_effect(const Routine *routine)
{
    const char *name = library_name(routine);
    if (name_is_among(name, FORMAT_FIRST " " FORMAT_SECOND " " WRITERS " " TAKE_NULL))
        return EFFECT_LOG;
    if (name_is_among(
            name,
            "sprintf snprintf vsprintf vsnprintf strcpy strncpy strcat strncat memset memcpy time"))
        return EFFECT_FIRST_ARGUMENT;
    bool is_harmless =
        routine->is_noreturn ||
        name_is_among(name,
                      MATH_ROUNDINGS " " MATH_TESTS " " MATH_INEXACT " fabs fabsf pow powf") ||
        name_is_among(
            name, QUERIES
            " va_start va_end va_copy expect strlen strcmp strncmp strchr strrchr strstr atoi abs "
            "__errno_location isprint isgraph isalnum isalpha isdigit isspace toupper tolower "
            "clock getpid __rdtsc ia32_rdtsc readcyclecounter");
    return is_harmless ? EFFECT_NONE : EFFECT_UNKNOWN;
}
