"""The types of name that a term may have."""

#: By the analyser's type. Its dates and amounts are not names.
NAME_TYPES = {
    "PERSON": "person",
    "LOCATION": "place",
    "ORGANIZATION": "organisation",
    "ARTIFACT": "product",
}
#: How a person says that a term is no name.
NO_NAME = "none"
