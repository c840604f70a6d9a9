#include "base/message.h"

#include <string.h>

#include "base/utf8.h"

void message_make_plain(char *text)
{
    char *end = text;
    while (*text) {
        int32_t point = 0;
        size_t size = utf8_decode(text, &point);
        if (point >= 0 && !utf8_is_control(point)) {
            memmove(end, text, size);
            end += size;
        } else {
            *end++ = point == '\n' || point == '\r' || point == '\t' ? ' ' : '?';
        }
        text += size;
    }
    *end = '\0';
}

anlcp_code message_return(anlcp_code code, anlcp_error *error)
{
    if (code != ANLCP_OK && error) {
        message_make_plain(error->message);
    }
    return code;
}
