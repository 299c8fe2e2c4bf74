create table entries (
    id bigint generated always as identity primary key,
    message text not null
);
