# Prints the seconds that polymake takes for the homology of a JSON list of facets, and the groups.
use application "topaz";
use JSON::XS;
use Time::HiRes "time";

open my $file, "<", $ARGV[0] or die "$ARGV[0]: $!";
my $facets = JSON::XS->new->decode(join "", <$file>);
# The first call loads the rules.
new SimplicialComplex(FACETS => [[0, 1]])->HOMOLOGY;
my $complex = new SimplicialComplex(FACETS => $facets);
my $start = time;
my $homology = $complex->HOMOLOGY;
my $seconds = time - $start;
my @groups;
for my $group (@$homology) {
    my @torsion = map { ("$_->[0]") x $_->[1] } @{$group->torsion};
    push @groups, [$group->betti_number + 0, \@torsion];
}
print JSON::XS->new->encode({seconds => $seconds, reduced => \@groups}), "\n";
