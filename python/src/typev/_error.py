class Error(Exception):
    """Why there is no motion. The message names the field, the axis and the value, and says what would be valid."""

    __module__ = "typev"

    def __init__(
        self,
        message: str,
        code: str = "invalid-input",
        field: str | None = None,
        dof: int | None = None,
        line: int | None = None,
    ) -> None:
        super().__init__(message)
        self.code = code
        """'invalid-input', 'no-solution', 'position-limit', 'numeric-range', 'no-node' or 'engine-failed'."""
        self.field = field
        """The keyword at fault, such as 'max_jerk' or 'points[2].max_speed'."""
        self.dof = dof
        """The axis at fault, from 0."""
        self.line = line
        """The line of G-code at fault, from 1."""
