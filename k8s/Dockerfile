# From the root of a checkout: docker build -f k8s/Dockerfile -t subsidence:0.1.0 .
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /src
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY protos protos
COPY services services
COPY clients clients
RUN dotnet publish clients/Subsidence.Cli --os linux --arch "${TARGETARCH:-x64}" --output /app

# This image has no shell and no package manager.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
COPY --from=build /app /app
USER 1654
EXPOSE 7460 7461
ENTRYPOINT ["dotnet", "/app/subsidence.dll"]
CMD ["serve", "--help"]
