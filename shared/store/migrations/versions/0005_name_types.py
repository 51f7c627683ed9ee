"""An entry keeps the type of name that a job took its term for."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("lexicon", sa.Column("name_type", sa.Text(), nullable=False, server_default=""))
