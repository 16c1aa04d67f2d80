FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig Directory.* global.json ./
COPY data/ data/
COPY src/ src/
RUN dotnet publish src/Notices.Api --output out --nologo -p:UseAppHost=false

# No shell and no package manager.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
WORKDIR /app
COPY --from=build /source/out/ ./
# To serve your own feed, mount its folder over /app/data. A mounted file would not follow an editor's rename.
COPY data/notices.json data/
USER 1654
ENV ASPNETCORE_HTTP_PORTS=8080
EXPOSE 8080
ENTRYPOINT ["dotnet", "notices-api.dll"]
