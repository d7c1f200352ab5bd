using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Microsoft.OpenApi.Extensions;
using Microsoft.OpenApi.Models;
using Subsidence.Core.Explanations;
using Subsidence.Host.Calls;
using Subsidence.V1;
using Swashbuckle.AspNetCore.Swagger;

namespace Subsidence.Host.Startup;

/// <summary>REST routes and their OpenAPI document, both from the protos' annotations and comments.</summary>
internal static class Rest
{
    public static void AddRest(this IServiceCollection services)
    {
        // Without the types of its details, a rich error becomes an empty HTTP 500.
        services.AddGrpc().AddJsonTranscoding(json => json.TypeRegistry = RichStatus.Types);
        services.AddGrpcSwagger().AddSwaggerGen(api =>
        {
            api.SwaggerDoc("v1", new OpenApiInfo { Title = "Subsidence", Version = Origin.ProductVersion });
            api.CustomSchemaIds(type => type.FullName![(type.Namespace!.Length + 1)..].Replace("+Types+", ".", StringComparison.Ordinal));
            var bearer =
                new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = "An API key or a JWT." };
            api.AddSecurityDefinition("bearer", bearer);
            api.AddSecurityRequirement(new() { [new() { Reference = new() { Type = ReferenceType.SecurityScheme, Id = "bearer" } }] = [] });
            string comments = Path.Combine(AppContext.BaseDirectory, typeof(Wire).Assembly.GetName().Name + ".xml");
            if (File.Exists(comments))
            {
                api.IncludeXmlComments(comments);
                api.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);
            }
        });
    }

    // Anyone may ask for it, so it is made only once.
    public static void MapOpenApi(this WebApplication app)
    {
        var document = new Lazy<string>(
            () => app.Services.GetRequiredService<ISwaggerProvider>().GetSwagger("v1").SerializeAsJson(OpenApiSpecVersion.OpenApi3_0));
        app.MapGet("/openapi/v1.json", http =>
        {
            http.Response.ContentType = "application/json; charset=utf-8";
            return http.Response.WriteAsync(document.Value);
        }).ExcludeFromDescription();
    }
}
