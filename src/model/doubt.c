#include "model/doubt.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/message.h"

void doubt_ask(anlcp_doubt *doubt, const char *format, ...)
{
    if (!doubt) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(doubt->question, sizeof doubt->question, format, arguments);
    va_end(arguments);
    message_make_plain(doubt->question);
    doubt->count = 0;
}

void doubt_offer(anlcp_doubt *doubt, const char *option, const char *value, const char *format, ...)
{
    if (!doubt || doubt->count == MOST_CHOICES || strlen(value) >= sizeof doubt->choices->value) {
        return;
    }
    struct doubt_choice *choice = &doubt->choices[doubt->count++];
    choice->option = option;
    snprintf(choice->value, sizeof choice->value, "%s", value);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(choice->text, sizeof choice->text, format, arguments);
    va_end(arguments);
    message_make_plain(choice->text);
}
