#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(anlcp_error *error, const char *format, ...)
{
    if (!error) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof error->message) {
        size_t end = sizeof error->message - 2;
        while (end > 0 && ((unsigned char)error->message[end] & 0xC0) == 0x80) {
            end--;
        }
        error->message[end] = '\0';
    }
}
