# From the repository's root: docker build -f docker/Dockerfile -t prodrome .
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN sh docker/assemble.sh /opt/prodrome

FROM node:24-bookworm-slim
COPY --from=build /opt/prodrome /opt/prodrome
RUN install -d -o node -g node /data
USER node
WORKDIR /data
VOLUME /data
ENV PATH=/opt/prodrome/node_modules/.bin:$PATH PRODROME_HOST=0.0.0.0 PRODROME_DATA_DIR=/data PRODROME_LOG_LEVEL=info
EXPOSE 4650
HEALTHCHECK --interval=15s --timeout=5s --start-period=120s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4650/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["prodrome"]
CMD ["serve"]
