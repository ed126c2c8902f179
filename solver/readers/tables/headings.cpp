#include "solver/readers/tables/headings.hpp"

#include <bit>
#include <unordered_map>
#include <vector>

#include "solver/readers/source.hpp"

namespace eufl::readers {
namespace {

// Each word has a space on both sides.
struct Vocabulary {
  Role role;
  std::string_view whole;  // the whole heading, without spaces and punctuation
  std::string_view part;   // one word of a longer heading
};

// For a longer heading the first match wins, so "site latitude" is a latitude and not a site.
constexpr Vocabulary kVocabularies[] = {
    {Role::latitude,
     " lat latitude lattitude latitud latitudine breitengrad breite breedtegraad decimallatitude "
     "intptlat ",
     " lat latitude "},
    {Role::longitude,
     " lon long lng longitude longtitude longitud longitudine längengrad laengengrad länge "
     "lengtegraad decimallongitude intptlong intptlon ",
     " lon long lng longitude "},
    {Role::x, " x xcoord xcoordinate coordx xpos posx east easting eastings ", " x easting "},
    {Role::y, " y ycoord ycoordinate coordy ypos posy north northing northings ", " y northing "},
    {Role::z, " z zcoord zcoordinate coordz zpos posz ", " z "},
    {Role::opening_cost,
     " fixedcost fixedcosts fixcost openingcost openingcosts opencost setupcost facilitycost "
     "sitecost fixedcharge fixed opening fixkosten coûtfixe costofijo ",
     " "},
    {Role::cost, " cost costs kosten coût cout costo coste ", " cost costs "},
    {Role::weight,
     " weight weights wt demand demands population pop inhabitants residents einwohner "
     "bevölkerung gewicht bedarf nachfrage habitants poids demande población poblacion "
     "habitantes demanda peso popolazione ",
     " weight weights demand demands population pop inhabitants einwohner "},
    {Role::distance,
     " distance distances dist duration traveltime time km miles minutes seconds meters metres "
     "entfernung distanz ",
     " distance dist duration time km kilometers kilometres miles minutes seconds meters metres "
     "length "},
    {Role::site,
     " site sites facility facilities depot depots warehouse warehouses plant candidate origin "
     "origins source sources from src inputid standort ",
     " site facility depot warehouse plant candidate origin source from src "},
    {Role::client,
     " client clients customer customers destination destinations dest target targets to dst "
     "kunde kunden cliente clientes ",
     " client customer destination dest target to dst "},
    {Role::name, " name names title nom nombre nome naam bezeichnung ", " name "},
    {Role::place,
     " city town village place location municipality store shop station point node stadt ort "
     "ville ciudad ",
     " city town "},
    {Role::identifier,
     " id index idx no nr num number row key code fid objectid zip zipcode postcode plz fips "
     "geoid unnamed0 ",
     " id index idx code no nr number "},
    {Role::kind, " role type kind ", " "},
    {Role::capacity, " capacity capacities supply kapazität capacité capacidad ", " capacity "},
    {Role::aside, " class label labels category cluster group year rank total sum ",
     " class label rank "},
};

bool has_word(std::string_view words, std::string_view word) {
  for (std::size_t at = words.find(word, 1); at < words.size(); at = words.find(word, at + 1)) {
    if (words[at - 1] == ' ' && words[at + word.size()] == ' ') return true;
  }
  return false;
}

// For each word, the vocabularies that list it, as bits by their position.
using WordIndex = std::unordered_map<std::string_view, std::uint32_t>;

WordIndex index_of(std::string_view Vocabulary::*list) {
  WordIndex index;
  for (std::size_t position = 0; position < std::size(kVocabularies); ++position) {
    for (std::string_view rest = (kVocabularies[position].*list).substr(1); !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find(' '));
      index[word] |= 1U << position;
      rest.remove_prefix(word.size() + 1);
    }
  }
  return index;
}

std::uint32_t vocabularies_with(const WordIndex& index, const std::string& word) {
  const auto found = index.find(word);
  return found == index.end() ? 0 : found->second;
}

bool is_upper(char letter) {
  return letter >= 'A' && letter <= 'Z';
}
bool is_lower(char letter) {
  return letter >= 'a' && letter <= 'z';
}
bool is_word_byte(char letter) {
  return is_upper(letter) || is_lower(letter) || is_digit(letter) ||
         static_cast<unsigned char>(letter) >= 0x80;
}

// Folds the typography that would hide a known word, and the capitals of Latin-1.
std::string fold_typography(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    if (remove_prefix(text, "\u00A0") || remove_prefix(text, "°")) {
      folded += ' ';
    } else if (remove_prefix(text, "（")) {
      folded += '(';
    } else if (text.size() > 1 && text[0] == '\xC3' && static_cast<unsigned char>(text[1]) < 0x9F) {
      folded += {text[0], static_cast<char>(text[1] + 0x20)};
      text.remove_prefix(2);
    } else {
      folded += text.front();
      text.remove_prefix(1);
    }
  }
  return folded;
}

// "DESTINATIONNAME" and "siteid" are two words.
void split_last_word(std::vector<std::string>& words) {
  for (const std::string_view ending : {"id", "name"}) {
    std::string_view stem = words.back();
    if (!remove_suffix(stem, ending) ||
        !has_word(
            " site facility depot warehouse origin source client customer destination target ",
            stem)) {
      continue;
    }
    words.back().resize(stem.size());
    words.emplace_back(ending);
  }
}

// "fixedCost2020 (EUR)" has the words fixed, cost and 2020.
std::vector<std::string> heading_words(std::string_view heading) {
  std::string text = fold_typography(heading);
  text = text.substr(0, text.find_first_of("([", 1));
  std::vector<std::string> words;
  char previous = ' ';
  for (const char letter : text) {
    const bool starts_word = !is_word_byte(previous) || is_digit(previous) != is_digit(letter) ||
                             (is_lower(previous) && is_upper(letter));
    if (is_word_byte(letter) && starts_word) words.emplace_back();
    if (is_word_byte(letter)) words.back() += letter;
    previous = letter;
  }
  for (std::string& word : words) word = lower_case(word);
  if (!words.empty()) split_last_word(words);
  return words;
}

bool mentions_word(const std::vector<std::string>& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return has_word(list, word); });
}

Role role_of_part(const std::vector<std::string>& words) {
  const auto mentions = [&](std::string_view list) { return mentions_word(words, list); };
  static const WordIndex parts = index_of(&Vocabulary::part);
  std::uint32_t found = 0;
  for (const std::string& word : words) found |= vocabularies_with(parts, word);
  for (; found != 0; found &= found - 1) {
    const Vocabulary& vocabulary = kVocabularies[std::countr_zero(found)];
    if (vocabulary.role == Role::cost) {
      if (mentions(" fixed fix opening open setup build building construction ")) {
        return Role::opening_cost;
      }
      if (mentions(" unit per variable transport shipping travel delivery connection service ")) {
        return Role::distance;
      }
    }
    if (vocabulary.role == Role::weight &&
        mentions(" density rank growth change percent pct per id point name ")) {
      continue;
    }
    return vocabulary.role;
  }
  return Role::unknown;
}

}  // namespace

Heading classify_heading(std::string text) {
  constexpr std::size_t kLongestKnown = 100;
  Heading heading{std::move(text)};
  if (heading.text.size() > kLongestKnown) return heading;
  const std::vector<std::string> words = heading_words(heading.text);
  std::string key = heading.text == "#" ? "number" : "";
  for (const std::string& word : words) key += word;
  heading.is_key = !words.empty() && has_word(" id index inputid ", words.back());
  heading.is_direction = mentions_word(words,
                                       " origin origins source sources from src input inputid "
                                       "destination destinations dest target targets to dst ");
  static const WordIndex wholes = index_of(&Vocabulary::whole);
  if (const std::uint32_t found = vocabularies_with(wholes, key); found != 0) {
    heading.role = kVocabularies[std::countr_zero(found)].role;
    heading.exact = true;
    return heading;
  }
  heading.role = role_of_part(words);
  if (!words.empty() && is_digit(words.back().front())) {
    heading.series = words.size() == 1 ? "#" : key.substr(0, key.size() - words.back().size());
    if (heading.role == Role::x || heading.role == Role::y || heading.role == Role::z) {
      heading.role = Role::unknown;
    }
  }
  return heading;
}

bool names_rows(const Heading& heading) {
  return heading.role == Role::name || heading.role == Role::place ||
         heading.role == Role::identifier || heading.role == Role::site ||
         heading.role == Role::client;
}

std::string plain_letters(std::string_view text) {
  std::string letters = lower_case(fold_typography(text));
  std::erase_if(letters, [](char letter) { return !is_word_byte(letter); });
  return letters;
}

bool is_unit(std::string_view text) {
  const bool bracketed = (text.starts_with('(') && text.ends_with(')')) ||
                         (text.starts_with('[') && text.ends_with(']'));
  const std::string key = plain_letters(text);
  return bracketed || key.empty() ||
         has_word(
             " m km cm mm mi ft deg degree degrees degn dege kg t tons tonnes units people "
             "persons eur usd gbp € £ ",
             key);
}

bool is_total_label(std::string_view text) {
  constexpr std::size_t kLongest = 20;
  return text.size() <= kLongest &&
         has_word(" total totals grandtotal sum summe gesamt insgesamt totale totaal somme ",
                  plain_letters(text));
}

}  // namespace eufl::readers
