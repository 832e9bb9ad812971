# Two targets: `cli` is the command alone, and `jupyter` adds the Python client and a notebook server.
# The bases must be Debian or a relative, and the C library of BASE_IMAGE no older than that of GO_IMAGE.
ARG GO_IMAGE=golang:1.26-bookworm
ARG BASE_IMAGE=debian:bookworm-slim

FROM ${GO_IMAGE} AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN make build

# gringo is the package that holds libclingo.
FROM ${BASE_IMAGE} AS runtime
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends gringo \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --shell /bin/bash multipref
ENV LANG=C.UTF-8
WORKDIR /home/multipref

FROM runtime AS jupyter
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        jupyter-notebook jupyter-nbconvert python3-ipykernel python3-pandas python3-pip tini \
    && rm -rf /var/lib/apt/lists/*
COPY python /tmp/python
RUN PIP_BREAK_SYSTEM_PACKAGES=1 pip install --no-index --no-cache-dir /tmp/python && rm -rf /tmp/python
COPY --from=build /src/bin/multipref /usr/local/bin/
COPY --chown=multipref:multipref examples examples
COPY --chown=multipref:multipref python/tutorial.ipynb ./
USER multipref
EXPOSE 8888
# Jupyter makes a token at each start and prints it. tini reaps what stopped kernels leave behind.
ENTRYPOINT ["tini", "--"]
CMD ["jupyter-notebook", "--ip=0.0.0.0", "--no-browser"]

# This stage is last, so that it is the default.
FROM runtime AS cli
COPY --from=build /src/bin/multipref /usr/local/bin/
COPY --chown=multipref:multipref examples examples
USER multipref
ENTRYPOINT ["multipref"]
CMD ["--help"]
