// Defines an object, so that a second inclusion would be an error.
#pragma once

static int included_once = 11;
