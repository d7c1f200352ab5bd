using Subsidence.Client;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers one shared <see cref="SubsidenceClient"/>, and its <see cref="RunsClient"/>.</summary>
public static class SubsidenceServiceCollectionExtensions
{
    /// <summary>Registers a client of the server at an address such as https://subsidence.example.org.</summary>
    public static IServiceCollection AddSubsidenceClient(
        this IServiceCollection services, Uri address, SubsidenceClientOptions? options = null) =>
        services.AddSubsidenceClient(address, _ => options ?? new SubsidenceClientOptions());

    /// <summary>Registers a client whose options need other services, such as a source of tokens.</summary>
    public static IServiceCollection AddSubsidenceClient(
        this IServiceCollection services, Uri address, Func<IServiceProvider, SubsidenceClientOptions> options) => services
        .AddSingleton(provider => new SubsidenceClient(address, options(provider)))
        .AddSingleton(provider => provider.GetRequiredService<SubsidenceClient>().Runs);
}
