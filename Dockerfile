FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY samples samples/
COPY src src/
RUN dotnet publish src/Uncross.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN apt-get update && apt-get install --yes --no-install-recommends curl openssl && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner "$APP_UID" /secrets /authority
COPY --from=build /app /app
COPY cluster-config /app/cluster-config/
COPY samples /app/samples/
COPY scripts/certificates scripts/compose-secrets /app/scripts/
ENV DOTNET_GCgen0size=3000000
USER $APP_UID
EXPOSE 8080 4051
HEALTHCHECK --interval=5s --timeout=3s --start-period=60s CMD curl --fail --silent --output /dev/null http://127.0.0.1:8080/readyz
ENTRYPOINT ["dotnet", "/app/uncross.dll"]
CMD ["serve", "--config", "/app/cluster-config/three.ini"]
