# Build from the repository's root: docker build -f deploy/Dockerfile -t yakugo:0.1.0 .
FROM python:3.11-slim-bookworm

ENV PYTHONUNBUFFERED=1 \
    YAKUGO_CACHE_DIR=/var/cache/yakugo \
    NUMBA_CACHE_DIR=/var/cache/yakugo/numba \
    YAKUGO_HEARTBEAT_FILE=/tmp/heartbeat

RUN --mount=type=bind,target=/source \
    pip install --no-cache-dir --constraint /source/deploy/constraints.txt "/source[flower]" \
    && groupadd --gid 10001 yakugo \
    && useradd --uid 10001 --gid 10001 --create-home yakugo \
    && install -d -o yakugo -g yakugo /var/cache/yakugo

USER 10001:10001
WORKDIR /home/yakugo

# Small jobs compile all parts of the dictionary into the image, so that no new worker has to.
RUN yakugo translate --term "hidden layer" --from en --to ja --db /tmp/first.db \
    && yakugo translate --term "문서" --from ko --to zh --db /tmp/first.db \
    && rm -f /tmp/first.db* /tmp/heartbeat

CMD ["yakugo", "worker"]
