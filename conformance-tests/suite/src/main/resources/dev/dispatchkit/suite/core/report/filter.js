"use strict";
const field = (id) => document.getElementById(id) ?? {};
const rules = [...document.querySelectorAll(".rule")];
const texts = new Map();

function has(element, words) {
  if (words.length && !texts.has(element)) texts.set(element, element.textContent.toLowerCase());
  return words.every((word) => texts.get(element).includes(word));
}

// A rule stays if one of its cases does. A word may be in the rule's heading or in the case.
function keeps(rule, words) {
  const topic = field("topic").value;
  const outcome = field("outcome").value;
  if ((topic && rule.dataset.topic !== topic) || (field("differing").checked && rule.dataset.differs !== "true")) return false;
  const cases = [...rule.querySelectorAll(".case")];
  if (!cases.length) return has(rule, words);
  const rest = words.filter((word) => !has(rule.firstElementChild, [word]));
  for (const one of cases) one.hidden = (outcome !== "" && one.dataset.outcome !== outcome) || !has(one, rest);
  return cases.some((one) => !one.hidden);
}

function filter() {
  const words = field("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const rule of rules) rule.hidden = !keeps(rule, words);
  field("shown").textContent = `${rules.filter((rule) => !rule.hidden).length} of ${rules.length} rules`;
}

const filters = document.querySelector(".filters");
filters.hidden = false;
filters.addEventListener("input", filter);
filters.addEventListener("change", filter);
filter();

const routes = [...document.querySelectorAll(".route")];

function filterRoutes() {
  const words = field("route-search").value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const route of routes) route.hidden = !has(route, words);
  field("routes-shown").textContent = `${routes.filter((route) => !route.hidden).length} of ${routes.length} rows`;
}

for (const route of routes) {
  const button = route.querySelector("button");
  const show = (open) => {
    button.ariaExpanded = String(open);
    route.lastElementChild.hidden = !open;
  };
  button.addEventListener("click", () => show(button.ariaExpanded !== "true"));
  show(button.ariaExpanded === "true");
}
if (routes.length) {
  document.querySelector(".route-filter").hidden = false;
  field("route-search").addEventListener("input", filterRoutes);
  filterRoutes();
}
