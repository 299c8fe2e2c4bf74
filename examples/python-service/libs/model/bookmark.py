from pydantic import BaseModel, Field, HttpUrl, field_validator


class Bookmark(BaseModel):
    """A page to come back to."""

    url: HttpUrl
    title: str = Field(min_length=1, max_length=200)
    tags: list[str] = []

    @field_validator("tags")
    @classmethod
    def normalise_tags(cls, tags: list[str]) -> list[str]:
        return sorted({tag.strip().lower() for tag in tags} - {""})
