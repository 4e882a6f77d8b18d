FROM denoland/deno:2.9.6 AS build
WORKDIR /source
COPY . .
RUN deno task compile --output /bigtwo

FROM debian:bookworm-slim
RUN useradd --system --uid 2396 bigtwo && install -d -o bigtwo -m 700 /data
COPY --from=build /bigtwo /usr/local/bin/bigtwo
USER bigtwo
ENV BIGTWO_DATA=/data
VOLUME /data
EXPOSE 8000 2396
ENTRYPOINT ["bigtwo"]
