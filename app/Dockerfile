# Build from the root of the repository: docker build --file app/Dockerfile --tag pacegate .
FROM node:24-bookworm-slim

# Add the toolchains of the languages that you benchmark, such as python3-venv or default-jdk-headless.
RUN apt-get update \
  && apt-get install --yes --no-install-recommends bubblewrap ca-certificates git tini \
  && rm -rf /var/lib/apt/lists/* \
  && install --directory --owner node --group node --mode 700 /data

WORKDIR /opt/pacegate
COPY package.json package-lock.json .npmrc ./
COPY app/package.json app/
RUN npm ci --omit=dev --no-audit --no-fund && npm cache clean --force
COPY dist dist
COPY app/start.js app/
COPY app/src app/src

ENV HOST=0.0.0.0 PORT=3000 PACEGATE_DATA_DIR=/data
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["tini", "--"]
CMD ["node", "app/start.js"]
