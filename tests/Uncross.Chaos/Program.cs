using System.CommandLine;
using Uncross.Chaos;

var seed = new Option<int>("--seed")
{
    Description = "Chooses the faults, their order, their victims and the orders.",
    DefaultValueFactory = _ => Random.Shared.Next(100_000),
};
var brief = new Option<bool>("--short") { Description = "Only a kill across 16:00 and one other fault." };
var soak = new Option<int>("--soak") { Description = "No faults: full load for this long, which must down no node.", HelpName = "SECONDS" };
var root = new Option<string>("--root") { Required = true, Hidden = true };
var isolated = new Option<bool>("--own-network") { Hidden = true };
var command = new RootCommand(
    "Runs a real cluster under load through a seeded schedule of faults, then checks that nothing was lost or doubled.")
{
    seed, brief, soak, root, isolated,
};

command.SetAction((parsed, cancel) => new Trial(parsed.GetRequiredValue(root), parsed.GetValue(seed))
{
    IsShort = parsed.GetValue(brief),
    Soak = TimeSpan.FromSeconds(parsed.GetValue(soak)),
    HasOwnNetwork = parsed.GetValue(isolated) && new FileInfo("/proc/self/ns/net").LinkTarget != new FileInfo("/proc/1/ns/net").LinkTarget,
}.RunAsync(cancel));
return await command.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
