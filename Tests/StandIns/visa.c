/* Stands in for a VISA C library in tests, before the same made-up meter as MeterSession.cs. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* As in visa.h. */
#define VI_SUCCESS 0
#define VI_SUCCESS_MAX_CNT 0x3FFF0006
#define VI_ERROR_INV_OBJECT ((int32_t)0xBFFF000E)
#define VI_ERROR_RSRC_NFOUND ((int32_t)0xBFFF0011)
#define VI_ERROR_TMO ((int32_t)0xBFFF0015)
#define VI_ERROR_NSUP_ATTR ((int32_t)0xBFFF001D)
#define VI_ATTR_TMO_VALUE 0x3FFF001A
#define VI_NO_LOCK 0

/* The only two handles. */
#define MANAGER 1
#define SESSION 2

#define LARGEST_PIECE 5

static char reply[64];
static size_t sent;
static uint64_t timeout;

static int32_t check_session(uint32_t session) {
  return session == SESSION ? VI_SUCCESS : VI_ERROR_INV_OBJECT;
}

static void set_reply(const char *text) {
  strcpy(reply, text);
  sent = 0;
}

static int is_message(const char *data, uint32_t count, const char *text) {
  return count == strlen(text) && memcmp(data, text, count) == 0;
}

static size_t smaller(size_t a, size_t b) {
  return a < b ? a : b;
}

int32_t viOpenDefaultRM(uint32_t *manager) {
  *manager = MANAGER;
  return VI_SUCCESS;
}

/* There is an instrument at every address but 9. */
int32_t viOpen(uint32_t manager, const char *name, uint32_t mode, uint32_t ms, uint32_t *session) {
  if (manager != MANAGER || mode != VI_NO_LOCK || strstr(name, "::9::")) {
    return VI_ERROR_RSRC_NFOUND;
  }

  timeout = ms;
  *session = SESSION;
  return VI_SUCCESS;
}

int32_t viClose(uint32_t object) {
  return object == MANAGER ? VI_SUCCESS : check_session(object);
}

int32_t viClear(uint32_t session) {
  set_reply("");
  return check_session(session);
}

int32_t viSetAttribute(uint32_t session, uint32_t attribute, uint64_t value) {
  timeout = value;
  return session == SESSION && attribute == VI_ATTR_TMO_VALUE ? VI_SUCCESS : VI_ERROR_NSUP_ATTR;
}

int32_t viWrite(uint32_t session, const char *data, uint32_t count, uint32_t *done) {
  if (is_message(data, count, "*IDN?\n")) {
    set_reply("Stand-in,Meter,1,1.0");
  } else if (is_message(data, count, "SYST:ERR?\n")) {
    set_reply("0");
  } else if (is_message(data, count, "TIMEOUT?\n")) {
    char digits[32];
    snprintf(digits, sizeof digits, "%llu", (unsigned long long)timeout);
    set_reply(digits);
  } else if (is_message(data, count, "BLOCK?\n")) {
    set_reply("#17a\nb\nc\nd");
  } else {
    set_reply("");
  }

  *done = count;
  return check_session(session);
}

int32_t viRead(uint32_t session, char *data, uint32_t count, uint32_t *done) {
  size_t left = strlen(reply) - sent;
  *done = smaller(left, smaller(count, LARGEST_PIECE));
  memcpy(data, reply + sent, *done);
  sent += *done;

  if (session != SESSION) {
    return VI_ERROR_INV_OBJECT;
  }

  if (left == 0) {
    return VI_ERROR_TMO;
  }

  return *done < left ? VI_SUCCESS_MAX_CNT : VI_SUCCESS;
}
